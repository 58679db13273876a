import { once } from 'node:events'
import http from 'node:http'
import https from 'node:https'

export { freePort } from './ports.js'

/** Serves a Node request listener on a free loopback port; over TLS if given certificates. */
export async function listen(listener, tls) {
  const server = tls
    ? https.createServer({ key: tls.key, cert: tls.cert }, listener)
    : http.createServer(listener)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  return {
    server,
    port,
    origin: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`,
    async close() {
      server.closeAllConnections()
      await new Promise((resolve) => server.close(resolve))
    },
  }
}

/** Certificates for loopback, and a `fetch` that trusts their authority and no other. */
export async function testTls() {
  // These are slow to load, and few of the tests that start a server need them.
  const { Agent, fetch } = await import('undici')
  const { loopbackCertificates } = await import('../../apps/demo/dist/certificates.js')
  const certificates = await loopbackCertificates()
  const dispatcher = new Agent({ connect: { ca: certificates.ca } })
  return { ...certificates, fetch: (url, init) => fetch(url, { ...init, dispatcher }) }
}

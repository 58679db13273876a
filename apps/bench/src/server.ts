// The server that `http.ts` puts under load, in a process of its own.
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { sodium } from '@hwt/crypto-sodium'
import { createVerifier } from '@hwt/hwtr'
import { importSPKI, jwtVerify } from 'jose'
import { AUDIENCE, ISSUER, type Fixture } from './fixture.js'

const [{ options, publicPem }] = (await once(process, 'message')) as [Fixture]
const key = await importSPKI(publicPem, 'EdDSA')
const plain = await createVerifier(options)
const native = await createVerifier({ ...options, crypto: sodium })

const routes: Record<string, (token: string) => Promise<{ ok: boolean }>> = {
  '/default': (token) => plain.verify(token),
  '/sodium': (token) => native.verify(token),
  '/jose': (token) =>
    jwtVerify(token, key, { issuer: ISSUER, audience: AUDIENCE, algorithms: ['EdDSA'] }).then(
      () => ({ ok: true }),
      () => ({ ok: false }),
    ),
}

const server = createServer((request, response) => {
  const token = request.headers.authorization?.slice('Bearer '.length) ?? ''
  void routes[request.url ?? '']?.(token).then(({ ok }) => response.writeHead(ok ? 204 : 401).end())
})
server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port))
process.on('disconnect', () => process.exit())

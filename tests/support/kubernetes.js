import { generateKeyPairSync, randomUUID } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { vi } from 'vitest'
import { findProgram, scratchFolder, startServer } from './processes.js'
import { freePort, testTls } from './servers.js'

const flags = (all) => Object.entries(all).map(([name, value]) => `--${name}=${value}`)

async function startEtcd(folder) {
  const port = await freePort()
  const [url, peers] = [port, await freePort()].map((one) => `http://127.0.0.1:${one}`)
  const args = flags({
    'data-dir': join(folder, 'etcd'),
    'listen-client-urls': url,
    'advertise-client-urls': url,
    'listen-peer-urls': peers,
    'initial-advertise-peer-urls': peers,
    'initial-cluster': `default=${peers}`,
  })
  return { url, ...(await startServer(findProgram('etcd'), args, { port })) }
}

/** A real API server with RBAC, as a new cluster has it. It has no nodes, so no pod runs. */
export async function startKubernetes() {
  const folder = scratchFolder()
  function save(name, content) {
    writeFileSync(join(folder.path, name), content)
    return join(folder.path, name)
  }
  const [tls, port, admin] = [await testTls(), await freePort(), randomUUID()]
  const issuer = `https://127.0.0.1:${port}`
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })
  const signingKey = save('sa.key', privateKey.export({ type: 'pkcs1', format: 'pem' }))
  const etcd = await startEtcd(folder.path)
  const args = flags({
    'etcd-servers': etcd.url,
    'bind-address': '127.0.0.1',
    'advertise-address': '127.0.0.1',
    'endpoint-reconciler-type': 'none',
    'secure-port': port,
    'tls-cert-file': save('tls.crt', tls.cert),
    'tls-private-key-file': save('tls.key', tls.key),
    'token-auth-file': save('tokens.csv', `${admin},admin,admin,system:masters\n`),
    'authorization-mode': 'RBAC',
    'service-account-issuer': issuer,
    'service-account-key-file': signingKey,
    'service-account-signing-key-file': signingKey,
    'service-cluster-ip-range': '10.0.0.0/24',
  })
  let server
  async function stop() {
    await server?.stop()
    await etcd.stop()
    folder.remove()
  }

  async function call(path, body) {
    const response = await tls.fetch(issuer + path, {
      headers: { authorization: `Bearer ${admin}`, 'content-type': 'application/json' },
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    })
    const text = await response.text()
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${text}`)
    return text
  }

  try {
    server = await startServer(findProgram('kube-apiserver'), args, { port })
    await vi.waitFor(() => call('/readyz'), { timeout: 300_000, interval: 250 })
  } catch (error) {
    await stop()
    throw error
  }

  return {
    issuer,
    caFile: save('ca.crt', tls.ca),
    save,
    call,
    stop,

    /** Gives a function that asks for its token, as the kubelet does for a pod. */
    async createServiceAccount(namespace, name) {
      await call('/api/v1/namespaces', { metadata: { name: namespace } })
      const accounts = `/api/v1/namespaces/${namespace}/serviceaccounts`
      await call(accounts, { metadata: { name } })
      return async (...audiences) =>
        JSON.parse(await call(`${accounts}/${name}/token`, { spec: { audiences } })).status.token
    },
  }
}

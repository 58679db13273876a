import { afterAll, beforeAll, expect, test } from 'vitest'
import { notes } from '@hwt/test-support/code-flow'
import { claimsOf, ISSUER, SECRET } from '@hwt/test-support/issuer'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { startKubernetes } from '@hwt/test-support/kubernetes'
import { documented } from '@hwt/test-support/proxies'

let cluster, tokenOfNotes, tokenOfOther, jwksTokenFile
beforeAll(async () => {
  cluster = await startKubernetes()
  tokenOfNotes = await cluster.createServiceAccount('tools', 'notes')
  tokenOfOther = await cluster.createServiceAccount('other', 'notes')
  const tokenOfIssuer = await cluster.createServiceAccount('auth', 'hwt-issuer')
  jwksTokenFile = cluster.save('token', await tokenOfIssuer())
})
afterAll(() => cluster?.stop())

function serve(more, env) {
  const example = documented('json', 'providers').find((block) => block.includes('kubernetes.io'))
  const pod = { ...JSON.parse(example), issuer: cluster.issuer, jwksTokenFile: undefined }
  const settings = { issuer: ISSUER, secret: SECRET, resources: [notes()] }
  return installIssuer({ ...settings, workloads: [{ ...pod, ...more }] }, env).serve()
}
const withCa = () => ({ NODE_EXTRA_CA_CERTS: cluster.caFile })

test("a service account gets a token, once the issuer has the cluster's CA and a token of its own", async () => {
  const issuer = await serve({ jwksTokenFile }, withCa())
  expect(claimsOf((await issuer.own(await tokenOfNotes(ISSUER))).token).sub).toBe('svc:notes')
  expect((await issuer.own(await tokenOfOther(ISSUER))).status).toBe(400)
  expect((await issuer.own(await tokenOfNotes())).status).toBe(400)
})

test("an issuer outside the cluster can have a copy of the cluster's keys", async () => {
  const jwks = cluster.save('jwks.json', await cluster.call('/openid/v1/jwks'))
  expect((await (await serve({ jwks })).own(await tokenOfNotes(ISSUER))).status).toBe(200)
})

test.each([
  ['NODE_EXTRA_CA_CERTS', () => serve({ jwksTokenFile })],
  ['jwksTokenFile', () => serve({}, withCa())],
])('without %s the answer is 503, and the log names it', async (setting, start) => {
  const issuer = await start()
  expect((await issuer.own(await tokenOfNotes(ISSUER))).status).toBe(503)
  await expect.poll(() => issuer.output.stderr, { timeout: 30_000 }).toContain(setting)
})

// Our issuer, and partners that sign whatever a test tells them to.
import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import { createTokenSource } from '@hwt/http'
import { chainOf, rolesOf } from '@hwt/hwtr'
import { notes, testHost, USERS, flowSettings } from '@hwt/test-support/code-flow'
import { startCompanyLogin } from '@hwt/test-support/company-login'
import { dpopKey } from '@hwt/test-support/dpop'
import { ARCHIVE, claimsOf, expiryOf, NOTES, PARTNER, VAULT } from '@hwt/test-support/issuer'
import { seconds, startOrganisation } from '@hwt/test-support/issuer'
import { captureLog, openReplica, travel } from '@hwt/test-support/issuer-in-process'
import { scratchFolder } from '@hwt/test-support/processes'
import { signedProof } from '@hwt/test-support/proofs'
import { freePort, listen } from '@hwt/test-support/servers'
import { jwksOf, mint, rbac, testKey } from '@hwt/test-support/tokens'
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'

const US = `http://127.0.0.1:${await freePort()}`
const org = await startOrganisation(US)
afterAll(() => org.close())

const CAUSE = { by: 'test' }
const LIMIT = { scheme: 'Constraints/1.0.0', actions: { read: { path: { under: '/a' } } } }
const link = ({ origin }, sub, tid = randomUUID()) => ({ iss: origin, sub, tid })
const refused = (description) => ({ status: 400, token: undefined, error_description: description })

async function startPartner() {
  const key = testKey()
  const { origin, close } = await listen(async ({ url }, response) => {
    await partner.delay
    const endpoints = partner.hasList ? { revocation: `${origin}/list` } : {}
    const revoked = partner.revoked.map((tid) => ({ tid, at: 1 }))
    const document = {
      '/.well-known/hwt-keys.json': jwksOf(key),
      '/.well-known/hwt.json': { issuer: origin, authz_schemas: ['RBAC/1.0.2'], endpoints },
      '/list': { issuer: origin, updated: seconds(), revoked },
    }[url]
    const headers = { 'content-type': 'application/json', 'cache-control': 'max-age=10' }
    response.writeHead(url === partner.downAt ? 500 : 200, headers).end(JSON.stringify(document))
  })
  onTestFinished(close)

  /** A token with its own proof, unless `onward` is null. `prf` are the proofs before that. */
  function sign({ onward = [NOTES, ARCHIVE], exp = seconds() + 300, prf = [], ...changes } = {}) {
    const claims = {
      ...link(partner, 'svc:agent'),
      ...{ aud: US, iat: seconds(), authz: rbac('reader', 'writer') },
      del: [link(partner, 'user:ada')],
      ...changes,
    }
    const own = onward ? [signedProof(key, chainOf(claims), { ...claims, exp, onward })] : []
    return mint(key, { ...claims, prf: [...prf, ...own] }, { expires: exp })
  }
  const partner = { origin, key, sign, revoked: [], hasList: true }
  return partner
}

let acme, other, log
beforeEach(async () => {
  log = captureLog()
  ;[acme, other] = [await startPartner(), await startPartner()]
})
const lastReason = () => log().findLast(({ reason }) => reason).reason

const entryOf = ({ origin }, changes) => ({
  ...{ name: 'acme', issuer: origin, roles: ['reader'], resources: [NOTES, PARTNER] },
  ...changes,
})

async function open(entry, changes) {
  const [first, ...rest] = org.settings.resources
  const issuer = await openReplica({
    ...org.settings,
    resources: [{ ...first, subagents: true }, ...rest],
    partners: [entryOf(acme, entry)],
    ...changes,
  })
  const fetch = (url, init) => issuer.fetch(String(url).replace(US, issuer.url), init)
  const trust = {
    issuers: [US, acme.origin, other.origin],
    proofs: { roots: [acme.origin, other.origin] },
    ...{ allowHttpLoopback: true, fetch },
  }
  return {
    ...issuer,
    fetch,
    bring: (token, fields, headers) =>
      issuer.actorless(token, { resource: NOTES, ...fields }, headers),
    hire: (token, subagent = 'search') => issuer.actorless(token, { subagent }),
    passOn: async (token) => issuer.exchange(token, await org.notes(), { resource: ARCHIVE }),
    proven: (token, audience = NOTES) => issuer.verify(token, audience, trust),
  }
}

test("a partner's token becomes a proven one of ours, with the roles that both allow", async () => {
  const us = await open()
  const theirs = acme.sign({ authz: [rbac('reader', 'writer'), LIMIT] })
  const { token } = await us.bring(theirs)
  const { data } = await us.proven(token)

  expect(data).toMatchObject({ iss: US, sub: 'partner:acme', del: chainOf(claimsOf(theirs)) })
  expect([data.authz, expiryOf(token)]).toEqual([[rbac('reader'), LIMIT], expiryOf(theirs)])
  const [record] = await us.records({ agent: 'partner:acme' })
  expect(record).toMatchObject({ partner: 'partner:acme', provider: acme.origin })
  expect([record.user, record.grant, record.chain]).toEqual([undefined, undefined, chainOf(data)])
})

test('with workloads one of them must be the actor, and without there is none', async () => {
  const [withActor, without] = [await open({ workloads: ['notes'] }), await open()]
  const { token } = await withActor.exchange(acme.sign(), await org.notes())
  expect((await withActor.proven(token)).data.sub).toBe('svc:notes')
  for (const [ask, words] of [
    [() => withActor.bring(acme.sign()), 'needs notes as the actor, and has none'],
    [async () => withActor.exchange(acme.sign(), await org.reports()), 'and has svc:reports'],
    [async () => without.exchange(acme.sign(), await org.notes()), 'takes no actor'],
  ]) {
    expect(await ask()).toMatchObject(refused('exchange_denied'))
    expect(lastReason()).toContain(words)
  }
})

test('a bound token needs its proof, and gives a bound one', async () => {
  const us = await open()
  const [own, thief] = [await dpopKey(), await dpopKey()]
  const by = async (key) => ({ dpop: await key.prove(`${US}/token`, 'POST') })
  const theirs = acme.sign({ cnf: { jkt: own.jkt } })
  for (const headers of [undefined, await by(thief)])
    expect(await us.bring(theirs, {}, headers)).toMatchObject({ error: 'invalid_dpop_proof' })
  expect(claimsOf((await us.bring(theirs, {}, await by(own))).token).cnf).toEqual({ jkt: own.jkt })
  expect((await us.bring(acme.sign(), { dpop_jkt: own.jkt })).status).toBe(400)
})

test("a token for a third issuer may go on only where both we and the partner's proof allow", async () => {
  const resources = [{ ...notes(PARTNER), onward: [VAULT, ARCHIVE] }]
  const us = await open({ resources: [PARTNER] }, { resources, workloads: [] })
  const proofsFor = async (...onward) =>
    claimsOf((await us.bring(acme.sign({ onward }), { resource: PARTNER })).token).prf
  expect((await proofsFor(PARTNER, VAULT, NOTES))[1].onward).toEqual([VAULT])
  expect(await proofsFor(PARTNER)).toHaveLength(1)
})

test("a token source needs no actor for a partner's token", async () => {
  const { fetch, proven } = await open()
  const options = { issuer: US, audience: NOTES, allowHttpLoopback: true, fetch }
  const source = createTokenSource({ ...options, subjectToken: acme.sign() })
  expect((await proven(await source.token())).data.sub).toBe('partner:acme')
})

/** What `other` really handed to acme, as the claims of acme's next token. */
function handedOver(changes) {
  const [del, exp] = [[link(other, 'user:ada')], seconds() + 300]
  const handed = { aud: acme.origin, exp, authz: [rbac('reader'), LIMIT], onward: [US, NOTES] }
  const prf = [signedProof(other.key, del, { ...handed, ...changes })]
  return { del, prf, exp, authz: handed.authz, onward: [NOTES] }
}

describe('a partner that lies', () => {
  test.each([
    ['our user', () => ({ del: [link({ origin: US }, 'user:ada')] }), 'may not name'],
    ['our workload', () => ({ del: [link({ origin: US }, 'svc:reports')] }), 'may not name'],
    ['a root that it may not name', () => ({ del: [link({ origin: VAULT }, 'u')] }), 'not name'],
    ['a root that gave no proof', () => ({ ...handedOver(), prf: [] }), 'delegation_unproven'],
    ['another user', () => ({ ...handedOver(), del: [link(other, 'user:ceo')] }), 'did not sign'],
    [
      'a wider role',
      () => ({ ...handedOver(), authz: [rbac('reader', 'writer'), LIMIT] }),
      'delegation_escalation',
    ],
    ['a dropped constraint', () => ({ ...handedOver(), authz: rbac('reader') }), 'escalation'],
    ['a longer life', () => ({ ...handedOver(), exp: seconds() + 900 }), 'expires later'],
    ['a wider onward', () => ({ ...handedOver(), onward: [NOTES, VAULT] }), 'not an audience'],
    ['a proof that was handed to another', () => handedOver({ aud: VAULT }), 'was handed to'],
    ['a token for someone else', () => ({ aud: VAULT }), 'aud'],
    ['a token for one of our services', () => ({ aud: NOTES }), 'where our issuer is needed'],
    ['a token for anyone', () => ({ aud: undefined, onward: null }), 'aud is missing'],
    ['a token with no proof', () => ({ onward: null }), 'the subject token is final'],
    ['a proof for another service', () => ({ onward: [ARCHIVE] }), 'not an audience'],
    ['only a role that it may not give', () => ({ authz: rbac('writer') }), 'partner has reader'],
    ['a field of its own', () => ({ authz: { ...rbac('reader'), tenant: 'x' } }), '"tenant"'],
    ['another scheme', () => ({ authz: [rbac('reader'), { scheme: '/admin' }] }), 'no role'],
    ['a bad constraint', () => ({ authz: [rbac('reader'), { ...LIMIT, actions: 1 }] }), 'constr'],
    ['a link that cannot be revoked', () => ({ tid: undefined }), 'no tid'],
    ['an expired token', () => ({ exp: seconds() - 1 }), 'expired'],
  ])('gains nothing by %s', async (_, changes, words) => {
    const us = await open({ delegatesFor: [other.origin] })
    expect((await us.bring(acme.sign(handedOver()))).status).toBe(200)
    expect(await us.bring(acme.sign(changes()))).toMatchObject({ status: 400, token: undefined })
    expect(lastReason()).toContain(words)
  })

  test('gains nothing by asking for more than its entry has', async () => {
    const us = await open()
    const asking = (fields) => us.bring(acme.sign(), fields)
    expect(await asking({ scope: 'roles:writer' })).toMatchObject({ error: 'invalid_scope' })
    expect(await asking({ resource: ARCHIVE })).toMatchObject({ error: 'invalid_target' })
    expect(await asking({ subagent: 'a' })).toMatchObject(refused('invalid_subject_token'))
    expect((await us.passOn(acme.sign({ aud: NOTES }))).status).toBe(400)
  })

  test("gains nothing by another partner's entry, name or chain", async () => {
    const second = entryOf(other, { name: 'other', roles: ['writer'] })
    const us = await open({}, { partners: [entryOf(acme), second] })
    for (const changes of [handedOver(), { iss: other.origin, del: undefined }])
      expect(await us.bring(acme.sign(changes))).toMatchObject(refused('invalid_subject_token'))
    expect(rolesOf(claimsOf((await us.bring(other.sign())).token))).toEqual(['writer'])
  })

  test('an issuer that a partner may name is no partner itself', async () => {
    const us = await open({ delegatesFor: [other.origin] })
    expect(await us.bring(other.sign())).toMatchObject(refused('actor_token is missing'))
    expect(lastReason()).toContain(`"${other.origin}", which is not one of partners`)
  })

  test('touches none of our users, workloads or grants by using their names and ids', async () => {
    const us = await open({ resources: [NOTES, ARCHIVE] })
    const ours = await us.exchange(await org.user('ada'), await org.reports())
    const [{ tid: grant }] = claimsOf(ours.token).del
    const copy = () => acme.sign({ sub: 'svc:reports', del: [link(acme, 'user:ada', grant)] })
    const { token } = await us.bring(copy())
    await Promise.all([us.hire(token), us.passOn(token), us.bring(copy(), { resource: PARTNER })])

    for (const filter of [{ user: 'user:ada' }, { agent: 'svc:reports' }])
      expect((await us.records(filter)).map(({ event }) => event)).toEqual(['grant', 'token'])
    expect((await us.records()).filter((record) => record.grant === grant)).toHaveLength(2)
    await us.revocations.block({ user: 'user:ada' }, CAUSE)
    await us.revocations.block({ agent: 'svc:reports' }, CAUSE)
    expect(await us.revoked()).toEqual([grant])
    for (const answer of [await us.bring(copy()), await us.hire(token), await us.passOn(token)])
      expect(answer.status).toBe(200)
  })

  test("cannot end a host's grant by taking its id", async () => {
    const login = await startCompanyLogin({ issuerOrigin: US, users: USERS })
    onTestFinished(login.close)
    const us = await open({ resources: [NOTES] }, { ...flowSettings(US, login), workloads: [] })
    const app = await testHost(us.fetch, [US, login.origin]).newClient()
    const tokens = await app.connect()
    const [{ sub, tid }] = claimsOf(tokens.access_token).del
    const { token } = await us.bring(acme.sign({ sub, tid, del: undefined }))
    expect((await app.revoke(token)).status).toBe(200)
    expect((await app.refresh(tokens)).status).toBe(200)
  })

  test('gets no more tokens by inventing users', async () => {
    const us = await open({ resources: [NOTES, ARCHIVE] }, { limits: { tokensPerMinute: 2 } })
    const forUser = (name) => us.bring(acme.sign({ del: [link(acme, `user:${name}`)] }))
    const [a, b, c] = [await forUser('a'), await forUser('b'), await forUser('c')]
    expect(c.status).toBe(429)
    for (const next of [us.hire, us.passOn]) {
      const answers = [await next(a.token), await next(a.token), await next(b.token)]
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 429])
    }
  })
})

describe.each([
  ['no actor', undefined, (us, token) => us.bring(token)],
  ['a workload', ['reports'], async (us, token) => us.exchange(token, await org.reports())],
])('a chain that came from a partner with %s', (_, workloads, bring) => {
  async function start(changes, resources = [NOTES, ARCHIVE]) {
    const us = await open({ workloads, resources })
    const theirs = acme.sign(changes)
    const { token } = await bring(us, theirs)
    const statuses = async () =>
      [await bring(us, theirs), await us.hire(token), await us.passOn(token)].map(
        ({ status }) => status,
      )
    return { us, theirs, token, statuses }
  }

  test('stays proven through sub-agents and our services', async () => {
    const { us, token } = await start()
    const passed = await us.passOn((await us.hire(token)).token)
    const { data } = await us.proven(passed.token, ARCHIVE)
    expect([data.prf, data.del.length]).toEqual([claimsOf(token).prf, 4])
    const records = await us.records({ agent: 'partner:acme' })
    expect(records.map(({ user, grant }) => user ?? grant)).toEqual(Array(3).fill(undefined))
  })

  test("goes nowhere that the partner's proof does not list", async () => {
    const { us, token } = await start({ onward: [NOTES] })
    expect(await us.passOn(token)).toMatchObject(refused('exchange_denied'))
  })

  test("goes nowhere that the partner's entry does not list", async () => {
    const { us, token } = await start({}, [NOTES])
    expect(await us.passOn(token)).toMatchObject(refused('exchange_denied'))
  })

  test('cannot be brought again after revoke, even with no iat', async () => {
    const { us, theirs } = await start({ iat: undefined })
    await us.revocations.revoke({ agent: 'partner:acme' }, CAUSE)
    expect((await bring(us, theirs)).status).toBe(400)
  })

  test('ends when the partner revokes one of its links', async () => {
    const { theirs, statuses } = await start()
    acme.revoked.push(claimsOf(theirs).del[0].tid)
    travel(11)
    expect(await statuses()).toEqual([400, 400, 400])
    expect(lastReason()).toMatch(/del\[0\] \("user:ada" at .* counts as revoked/)
  })

  test("waits while the partner's list is down", async () => {
    const { statuses } = await start()
    acme.downAt = '/list'
    travel(11)
    expect(await statuses()).toEqual([503, 503, 503])
    acme.downAt = undefined
    travel(120)
    expect(await statuses()).toEqual([200, 200, 200])
  })

  test.each(['block', 'revoke'])('ends when we %s the partner', async (how) => {
    const { us, token, statuses } = await start()
    const child = await us.hire(token)
    await us.revocations[how]({ agent: 'partner:acme' }, CAUSE)
    for (const one of [token, child.token])
      expect(await us.proven(one)).toMatchObject({ code: 'revoked' })
    expect(await statuses()).toEqual([400, 400, 400])
    travel(5)
    expect((await bring(us, acme.sign())).status).toBe(how === 'block' ? 400 : 200)
  })
})

test('a token that came through a partner goes no further once its entry is removed', async () => {
  const { path, remove } = scratchFolder()
  onTestFinished(remove)
  const database = join(path, 'issuer.db')
  const { token } = await (await open({}, { database })).bring(acme.sign())
  const us = await open({}, { database, partners: [] })
  for (const next of [us.hire, us.passOn]) {
    expect(await next(token)).toMatchObject(refused('exchange_denied'))
    expect(lastReason()).toBe(`${acme.origin} is no longer one of partners`)
  }
})

test.each([
  ['has no list', () => (acme.hasList = false), 'must have a revocation list'],
  ['names a root that has no list', () => (other.hasList = false), 'must have a revocation list'],
  ['cannot give its keys', () => (acme.downAt = '/.well-known/hwt-keys.json'), 'the keys of'],
])('a partner that %s gets 503', async (_, spoil, words) => {
  spoil()
  const us = await open({ delegatesFor: [other.origin] })
  expect((await us.bring(acme.sign(handedOver()))).status).toBe(503)
  expect(lastReason()).toContain(words)
})

test('a partner that hangs holds up neither the start nor anyone else, and few wait for it', async () => {
  let wake
  acme.delay = new Promise((resolve) => (wake = resolve))
  const us = await open({}, { partners: [entryOf(acme), entryOf(other, { name: 'other' })] })
  // On a busy machine, the first request would time out before the last had come.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => vi.useRealTimers())
  const theirs = acme.sign()
  const waiting = Array.from({ length: 201 }, () => us.bring(theirs))
  expect((await Promise.race(waiting)).status).toBe(503)
  expect(lastReason()).toBe('200 requests are waiting for partner:acme')
  expect((await us.bring(other.sign())).status).toBe(200)
  expect((await us.own(await org.reports())).status).toBe(200)
  wake()
  const answers = await Promise.all(waiting)
  expect(answers.filter(({ status }) => status === 200)).toHaveLength(200)
}, 60_000)

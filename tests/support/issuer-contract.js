// What hwt-issuer does alike on every database. Two replicas share one in each test.
import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { devFlow } from '../../apps/issuer/dist/code-flow.js'
import { createCodes } from '../../apps/issuer/dist/token/codes.js'
import { createKeyStore } from '../../apps/issuer/dist/keys/store.js'
import { sweep } from '../../apps/issuer/dist/store/sweep.js'
import { dpopKey } from './dpop.js'
import { captureLog, openReplica, travel } from './issuer-in-process.js'
import {
  ARCHIVE,
  claimsOf,
  expiryOf,
  ISSUER,
  NOTES,
  seconds,
  SECRET,
  startOrganisation,
} from './issuer.js'
import { sha256 } from './tokens.js'

const BY = { by: 'test' }
const CLIENT = { id: 'editor', redirectUris: ['http://127.0.0.1/done'] }
const VERIFIER = 'v'.repeat(43)
const DAY = 86_400
const NEW_SECRET = 'another secret for tests, and nothing else'
const SOON = { timeout: 30_000 }

const grantOf = (token) => claimsOf(token).del[0].tid
const kidOf = (token) => token.split('.')[2]
const refused = (description) => ({ status: 400, error_description: description })

/** `createDatabase` gives the `database` setting of a new, empty one. */
export function issuerContract(createDatabase) {
  let org, database, log, a, b
  const open = (changes) => {
    const settings = { ...org.settings, database, clients: [CLIENT], ...changes }
    return openReplica({ ...settings, login: { ...settings.login, clientId: 'hwt' } }, devFlow([]))
  }
  const forUser = async (replica, sub) => replica.exchange(await org.user(sub), await org.reports())
  const passOn = async (replica, token) =>
    replica.exchange(token, await org.notes(), { resource: ARCHIVE })
  /** A host that its user has allowed, by the same two steps as the consent page takes. */
  async function consent({ signedInAt = seconds() + 1, ...changes } = {}) {
    const terms = {
      ...{ user: 'user:ada', agent: 'client:editor', resource: NOTES, roles: ['reader', 'writer'] },
      ...{ id: randomUUID(), claims: { groups: ['staff'] }, details: { onward: [ARCHIVE] } },
      ...changes,
    }
    const binding = { redirectUri: CLIENT.redirectUris[0], codeChallenge: sha256(VERIFIER) }
    const code = await createCodes(a).issue(terms, binding, signedInAt)
    const form = { grant_type: 'authorization_code', code, code_verifier: VERIFIER }
    const redeem = (replica = a) => replica.post({ client_id: CLIENT.id, ...form })
    return { ...(await a.grants.find(terms.id)), redeem }
  }
  const refresh = (replica, { refresh_token }) =>
    replica.post({ grant_type: 'refresh_token', client_id: CLIENT.id, refresh_token })
  const rowsOf = (table) => a.database.db.selectFrom(table).selectAll().execute()

  beforeAll(async () => void (org = await startOrganisation()))
  afterAll(() => org.close())
  beforeEach(async () => {
    log = captureLog()
    database = await createDatabase()
    ;[a, b] = await Promise.all([open(), open()])
  })

  test("a partner's block lists the tokens that a workload got for it, and none of its others", async () => {
    const token = { time: new Date().toISOString(), event: 'token', agent: 'svc:notes' }
    const records = ['partner:acme', 'partner:other', undefined].map((partner, i) => ({
      record: { ...token, partner, tid: `t${i}`, expires: seconds() + 600 },
    }))
    await a.audit.write({ records })
    await b.revocations.block({ agent: 'partner:acme' }, BY)
    expect(await b.revoked()).toEqual(['t0'])
  })

  describe('the start', () => {
    test('replicas that start together make one key, which a restart keeps', async () => {
      const kids = await a.kids()
      expect(kids).toHaveLength(1)
      expect(await b.kids()).toEqual(kids)
      await Promise.all([a.close(), b.close()])
      expect(await (await open()).kids()).toEqual(kids)
    })

    test('a database from a newer release is refused, and left as it is', async () => {
      await a.database.db.updateTable('hwt_issuer').set({ version: 99 }).execute()
      const before = await rowsOf('signing_keys')
      await expect(open({ secret: [NEW_SECRET, SECRET] })).rejects.toThrow('newer release')
      expect(await rowsOf('hwt_issuer')).toEqual([{ version: 99 }])
      expect(await rowsOf('signing_keys')).toEqual(before)
    })

    test('a wrong secret stops it, and makes no key', async () => {
      const before = await rowsOf('signing_keys')
      await expect(open({ secret: NEW_SECRET })).rejects.toThrow('secret does not open')
      expect(await rowsOf('signing_keys')).toEqual(before)
      expect(JSON.stringify(before)).not.toContain('privateKey')
    })

    test('the secret is changed through a list, while replicas with the old one go on', async () => {
      const kids = await a.kids()
      const both = await open({ secret: [NEW_SECRET, SECRET] })
      expect((await forUser(a, 'ada')).status).toBe(200)
      await Promise.all([a.close(), b.close()])
      expect(await (await open({ secret: NEW_SECRET })).kids()).toEqual(kids)
      expect((await forUser(both, 'ada')).status).toBe(200)
      await expect(open()).rejects.toThrow('secret does not open')
    })
  })

  describe('what the pages read', () => {
    const write = (all) => {
      const stamp = (i) => new Date(Date.now() + i).toISOString()
      const records = all.map((facts, i) => ({
        record: { time: stamp(i), event: 'token', ...facts },
      }))
      return a.audit.write({ records })
    }

    test('each grant has its latest tokens, and a quiet sub-agent beside a busy one', async () => {
      const [one, other] = [(await consent()).id, (await consent()).id]
      await write([
        { grant: one, agent: 'subagent:quiet:1', tid: 'quiet' },
        { grant: other, agent: 'client:editor', tid: 'other' },
        ...Array.from({ length: 30 }, (_, n) => ({
          grant: one,
          agent: 'subagent:busy:1',
          tid: `t${n}`,
        })),
        { grant: one, agent: 'subagent:refused:1', event: 'refusal' },
      ])
      const tids = async (records) => (await records).map(({ tid }) => tid)
      expect(await tids(b.activity.tokens([one, other], 2))).toEqual(['t29', 't28', 'other'])
      expect(await tids(b.activity.subagents([one, other], 5))).toEqual(['t29', 'quiet'])
    })

    test("a user's records come a page at a time, and none is a neighbour's", async () => {
      await write(
        ['a', 'b', 'B', 'b', 'b-', 'b', 'c'].map((sub, n) => ({ user: `user:${sub}`, n })),
      )
      const page = (before) => b.activity.records({ user: 'user:b' }, { before, limit: 2 })
      const first = await page()
      const all = [...first, ...(await page(first[1].id))]
      expect(all.map(({ record }) => record.n)).toEqual([5, 3, 1])
    })

    test('a name is kept whole, found by a part, and swept with its last record', async () => {
      await consent({ userName: 'An old name' })
      await consent({ userName: 'Zoë\0 100%' })
      expect([...(await b.names.search('ZOE 100%', 5))]).toEqual([['user:ada', 'Zoë\0 100%']])
      travel(30 * DAY)
      await sweep(a.database, DAY)
      expect((await b.names.of(['user:ada', undefined])).size).toBe(1)
      travel(2 * DAY)
      await sweep(a.database, DAY)
      expect(await rowsOf('names')).toEqual([])
    })
  })

  describe('grants', () => {
    test('requests that race on two replicas share one grant', async () => {
      const answers = await Promise.all(
        [a, b, a, b, a, b].map((replica) => forUser(replica, 'ada')),
      )
      const grants = await a.liveGrants()
      expect(grants).toMatchObject([{ user: 'user:ada', agent: 'svc:reports', resource: NOTES }])
      expect(grants[0].lastUsed).toBeGreaterThanOrEqual(grants[0].created)
      expect(answers.map(({ token }) => grantOf(token))).toEqual(Array(6).fill(grants[0].id))
    })

    test('a token ends with its grant, and the next JWT opens another', async () => {
      const brief = await open({ grantLifetime: '2m' })
      const { token } = await forUser(brief, 'ada')
      expect(expiryOf(token)).toBe((await a.grants.find(grantOf(token))).ends)
      travel(121)
      expect(await a.liveGrants()).toEqual([])
      expect(grantOf((await forUser(brief, 'ada')).token)).not.toBe(grantOf(token))
    })

    test('a consent gives no more than the present settings allow', async () => {
      const grant = await consent({ ends: seconds() + 100 })
      const roles = [{ when: { groups: 'staff' }, give: ['reader'] }]
      const stricter = await open({ login: { ...org.settings.login, roles } })
      const { token, scope } = await grant.redeem(stricter)
      expect([scope, expiryOf(token), grantOf(token)]).toEqual([
        'roles:reader',
        grant.ends,
        grant.id,
      ])
    })

    test('a live token is not passed on to a service that its user was not shown', async () => {
      const resources = org.settings.resources.map((one) => ({ ...one, onward: [] }))
      const grant = await consent({ details: { onward: [] } })
      const { token } = await grant.redeem(await open({ resources }))
      expect(await passOn(a, token)).toMatchObject(refused('exchange_denied'))
    })

    test('a lower grantLifetime also ends the grants that exist', async () => {
      const { id, created } = await consent()
      const { token } = await forUser(a, 'ben')
      const brief = await open({ grantLifetime: '2m' })
      expect(await brief.grants.find(id)).toMatchObject({ ends: created + 120 })
      travel(121)
      expect(await brief.liveGrants()).toEqual([])
      expect(grantOf((await forUser(brief, 'ben')).token)).not.toBe(grantOf(token))
    })

    test('a grant shows the roles that a later JWT brought', async () => {
      const roles = [{ when: { groups: 'staff' }, give: ['reader'] }]
      const { token } = await forUser(
        await open({ login: { ...org.settings.login, roles } }),
        'ada',
      )
      expect((await a.grants.find(grantOf(token))).roles).toEqual(['reader'])
      const later = await Promise.all([forUser(a, 'ada'), forUser(b, 'ada')])
      expect(later.map(({ token }) => grantOf(token))).toEqual([grantOf(token), grantOf(token)])
      expect((await a.grants.find(grantOf(token))).roles).toEqual(['reader', 'writer'])
      const records = (await a.records()).filter(({ event }) => event === 'grant')
      expect(records.map(({ roles }) => roles)).toEqual([['reader'], ['reader', 'writer']])
    })

    test('a JWT whose request is refused adds no role', async () => {
      const roles = [{ when: { groups: 'staff' }, give: ['reader'] }]
      const stricter = await open({ login: { ...org.settings.login, roles } })
      const { token } = await forUser(stricter, 'ada')
      const fields = { constraints: '{"read":5}' }
      expect((await a.exchange(await org.user('ada'), await org.reports(), fields)).status).toBe(
        400,
      )
      expect((await a.grants.find(grantOf(token))).roles).toEqual(['reader'])
    })

    test('one whose code is never redeemed does not stay', async () => {
      const [unredeemed, redeemed] = [await consent(), await consent()]
      await redeemed.redeem()
      travel(301)
      expect(await a.liveGrants()).toMatchObject([{ id: redeemed.id }])
      expect((await unredeemed.redeem()).error).toBe('invalid_grant')
      travel(61)
      await sweep(a.database, DAY)
      expect(await rowsOf('grants')).toMatchObject([{ id: redeemed.id }])
    })

    test('what is stored does not grow with the refreshes', async () => {
      let tokens = await (await consent()).redeem()
      const stored = async () => JSON.stringify([await rowsOf('grants'), await rowsOf('entries')])
      const sizes = []
      for (let i = 1; i <= 140; i++) {
        tokens = await refresh(i % 2 ? a : b, tokens)
        if (i % 70 === 0) sizes.push((await stored()).length)
      }
      expect(tokens.status).toBe(200)
      expect(sizes[1] - sizes[0]).toBeLessThan(100)
    })

    test('the same sub at another provider does not inherit them', async () => {
      const { id } = await consent()
      const moved = await open({ login: { ...org.settings.login, issuer: org.ci.issuer } })
      expect(await moved.grants.find(id)).toBeUndefined()
    })
  })

  describe('revoking a grant', () => {
    test('ends its tokens at every depth with one entry, and no others', async () => {
      const [{ token }, other] = [await forUser(a, 'ada'), await forUser(a, 'bob')]
      const second = await passOn(a, token)
      expect(await b.revocations.revoke({ grant: grantOf(token) }, BY)).toEqual({
        grants: 1,
        tokens: 0,
      })
      expect(await a.revoked()).toEqual([grantOf(token)])
      expect(await a.verify(token, NOTES)).toMatchObject({ code: 'revoked' })
      expect(await a.verify(second.token, ARCHIVE)).toMatchObject({ code: 'revoked' })
      expect(await passOn(a, token)).toMatchObject(refused('invalid_subject_token'))
      expect(await a.verify(other.token, NOTES)).toMatchObject({ ok: true })
    })

    test('refuses each JWT from before it, even beside a newer grant', async () => {
      const [used, unused] = [await org.user('ada'), await org.user('ada', { jti: 'unused' })]
      const { token } = await a.exchange(used, await org.reports())
      await b.revocations.revoke({ grant: grantOf(token) }, BY)
      expect(await a.exchange(used, await org.reports())).toMatchObject(
        refused('invalid_subject_token'),
      )
      travel(2)
      expect(grantOf((await forUser(a, 'ada')).token)).not.toBe(grantOf(token))
      expect(await a.exchange(unused, await org.reports())).toMatchObject({ status: 400 })
    })

    test("refuses the same JWT although its provider's clock is ahead", async () => {
      const early = await org.user('ada', { iat: seconds() + 45 })
      const { token } = await a.exchange(early, await org.reports())
      await b.revocations.revoke({ grant: grantOf(token) }, BY)
      expect(await a.exchange(early, await org.reports())).toMatchObject({ status: 400 })
    })

    test('ends its code and its refresh tokens', async () => {
      const [first, second] = [await consent(), await consent()]
      const tokens = await first.redeem()
      for (const { id } of [first, second]) await b.revocations.revoke({ grant: id }, BY)
      expect((await refresh(a, tokens)).error).toBe('invalid_grant')
      expect((await second.redeem()).error).toBe('invalid_grant')
    })

    test("works at a replica that has not loaded the token's key, and that serves the key", async () => {
      const tokens = await (await consent()).redeem()
      const compromise = () => createKeyStore(a.database, a.settings).compromise()
      await compromise()
      expect(await b.kids()).toEqual([kidOf((await refresh(a, tokens)).token)])
      await compromise()
      const { token } = await refresh(a, tokens)
      const body = new URLSearchParams({ client_id: CLIENT.id, token })
      expect((await b.fetch(`${ISSUER}/revoke`, { method: 'POST', body })).status).toBe(200)
      expect(await a.liveGrants()).toEqual([])
    })

    test('keeps it listed while any verifier could accept a token, whatever the lifetime is since', async () => {
      const { token } = await forUser(await open({ tokenLifetime: '50m' }), 'ada')
      await a.revocations.revoke({ grant: grantOf(token) }, BY)
      travel(expiryOf(token) + 300 - seconds())
      await sweep(a.database, 1)
      expect(await a.revoked()).toEqual([grantOf(token)])
      travel(120)
      expect(await a.revoked()).toEqual([])
    })
  })

  describe('users and agents', () => {
    test('revoking a user ends their grants and sessions, and an earlier sign-in gives no consent', async () => {
      const [{ token }, signedInAt] = [await forUser(a, 'ada'), seconds()]
      const session = { model: 'Session', id: 's', payload: '{}', user_sub: 'user:ada' }
      await a.database.db.insertInto('entries').values(session).execute()
      await consent()
      expect(await b.revocations.revoke({ user: 'user:ada' }, BY)).toEqual({ grants: 2, tokens: 0 })
      expect(await a.verify(token, NOTES)).toMatchObject({ code: 'revoked' })
      expect((await rowsOf('entries')).filter(({ user_sub }) => user_sub)).toEqual([])
      await expect(consent({ signedInAt })).rejects.toThrow('was revoked')
    })

    test('revoking an agent ends its own tokens too, and its old JWT gets no more', async () => {
      const jwt = await org.reports()
      const [own, delegated] = [await a.own(jwt), await forUser(a, 'ada')]
      const passed = await passOn(a, own.token)
      expect(await b.revocations.revoke({ agent: 'svc:reports' }, BY)).toEqual({
        grants: 1,
        tokens: 1,
      })
      expect(await a.verify(own.token, NOTES)).toMatchObject({ code: 'revoked' })
      expect(await a.verify(delegated.token, NOTES)).toMatchObject({ code: 'revoked' })
      expect(await a.verify(passed.token, ARCHIVE)).toMatchObject({ code: 'revoked' })
      expect(await passOn(a, own.token)).toMatchObject(refused('invalid_subject_token'))
      expect(await a.own(jwt)).toMatchObject({ status: 400, error: 'invalid_grant' })
      travel(2)
      expect((await a.own(await org.reports())).status).toBe(200)
    })

    test('an agent with more grants and tokens than one batch loses them all', async () => {
      const busy = await open({ limits: { tokensPerMinute: 10_000 } })
      const jwt = await org.reports()
      const answers = []
      for (let i = 0; i < 1100; i += 100) {
        const ask = async (_, j) =>
          i < 300 ? busy.exchange(await org.user(`u${i + j}`), jwt) : busy.own(jwt)
        answers.push(...(await Promise.all(Array.from({ length: 100 }, ask))))
      }
      const ended = await b.revocations.revoke({ agent: 'svc:reports' }, BY)
      expect(ended).toEqual({ grants: 300, tokens: 800 })
      const roots = answers
        .map(({ token }) => claimsOf(token))
        .map(({ del, tid }) => del?.[0].tid ?? tid)
      expect((await a.revoked()).toSorted()).toEqual(roots.toSorted())
    }, 120_000)

    test('a slow revocation that makes progress is left to its own process', async () => {
      await forUser(a, 'ada')
      const { locked } = b.database
      vi.spyOn(b.database, 'locked').mockImplementation(async (...args) => {
        travel(40)
        await a.revocations.finishStalled()
        return locked(...args)
      })
      expect(await b.revocations.block({ agent: 'svc:reports' }, BY)).toMatchObject({ grants: 1 })
      expect((await a.records()).filter(({ event }) => event === 'block')).toHaveLength(1)
      expect(await rowsOf('subjects')).toMatchObject([{ unfinished: null }])
    })

    test('a revocation whose process died is finished by a replica', async () => {
      const { token } = await forUser(a, 'ada')
      const { locked } = b.database
      const dying = vi.spyOn(b.database, 'locked').mockRejectedValue(new Error('killed'))
      dying.mockImplementationOnce(locked)
      await expect(b.revocations.block({ agent: 'svc:reports' }, BY)).rejects.toThrow('killed')
      expect(await forUser(a, 'bob')).toMatchObject(refused('exchange_denied'))
      travel(62)
      await a.revocations.finishStalled()
      expect(await a.revoked()).toEqual([grantOf(token)])
      expect(await rowsOf('subjects')).toMatchObject([{ unfinished: null }])
    })

    test('revoking the agent in the middle of a chain leaves the grant before it', async () => {
      const { token } = await forUser(a, 'ada')
      const passed = await passOn(a, token)
      expect(await b.revocations.revoke({ agent: 'svc:notes' }, BY)).toEqual({
        grants: 0,
        tokens: 1,
      })
      expect(await a.verify(passed.token, ARCHIVE)).toMatchObject({ code: 'revoked' })
      expect(await a.verify(token, NOTES)).toMatchObject({ ok: true })
    })

    test.each([{ user: 'user:ada' }, { agent: 'svc:reports' }])(
      'a block of %o holds until it is lifted',
      async (who) => {
        const { token } = await forUser(a, 'ada')
        await b.revocations.block(who, BY)
        await b.revocations.revoke(who, BY)
        travel(60 * DAY)
        await sweep(a.database, 1)
        expect(await forUser(a, 'ada')).toMatchObject(refused('exchange_denied'))
        expect(await b.revocations.unblock(who, BY)).toBe(true)
        expect(grantOf((await forUser(a, 'ada')).token)).not.toBe(grantOf(token))
      },
    )

    test('a user whose sub is the name of a workload is not that workload', async () => {
      await b.revocations.block({ user: 'user:svc:reports' }, BY)
      expect(await forUser(a, 'svc:reports')).toMatchObject({ status: 400 })
      expect((await a.own(await org.reports())).status).toBe(200)
    })

    test('no token escapes a block that races with its making', async () => {
      const jwt = await org.reports()
      const tokens = []
      const askUntilRefused = async (_, i) => {
        for (let n = 0; ; n++) {
          const replica = i % 2 ? a : b
          const { token } = await (n % 2
            ? replica.own(jwt)
            : replica.exchange(await org.user(`${i}.${n % 6}`), jwt))
          if (!token) return
          tokens.push(token)
        }
      }
      const asking = Promise.all(Array.from({ length: 16 }, askUntilRefused))
      await expect.poll(() => tokens.length, SOON).toBeGreaterThan(50)
      await b.revocations.block({ agent: 'svc:reports' }, BY)
      await asking
      const listed = await a.revoked()
      const rootTids = tokens.map(claimsOf).map(({ del, tid }) => del?.[0].tid ?? tid)
      expect(rootTids.filter((tid) => !listed.includes(tid))).toEqual([])
      expect(await a.liveGrants()).toEqual([])
    })
  })

  describe('the audit log', () => {
    test('has each token before it is handed out, and the log has the same line', async () => {
      const [user, actor] = [await org.user('ada'), await org.reports()]
      const { token } = await a.exchange(user, actor, { scope: 'roles:reader' })
      const { tid, authz, del } = claimsOf(token)
      const record = (await b.records()).at(-1)
      expect(record).toEqual({
        ...{
          time: expect.stringMatching(/^20.*Z$/),
          event: 'token',
          user: 'user:ada',
          agent: 'svc:reports',
        },
        ...{ grant: del[0].tid, audience: NOTES, provider: org.login.issuer, authz, tid },
        workload: { iss: org.ci.issuer, sub: 'repo:acme/reports:ref:refs/heads/main' },
        chain: [...del, { iss: ISSUER, sub: 'svc:reports', tid }],
        expires: expiryOf(token),
      })
      expect(log()).toContainEqual(record)
      const everything = JSON.stringify([log(), await rowsOf('audit')])
      const secrets = [SECRET, token.split('.')[1], user.split('.')[2], actor.split('.')[2]]
      expect(secrets.filter((secret) => everything.includes(secret))).toEqual([])
    })

    test('has consents, revocations and the refusals of a known party, and finds an agent anywhere in a chain', async () => {
      const grant = await consent()
      await passOn(a, (await grant.redeem()).token)
      await a.revocations.revoke({ grant: grant.id }, BY)
      await a.own(await org.reports(), { resource: 'https://other.example.com/\0' })
      await a.own(await org.reports({ ref: 'refs/heads/other' }))
      const events = async (filter) => (await b.records(filter)).map(({ event }) => event)
      expect(await events()).toEqual(['keys', 'consent', 'token', 'token', 'revocation', 'refusal'])
      expect(await events({ agent: 'client:editor' })).toEqual([
        'consent',
        'token',
        'token',
        'revocation',
      ])
      expect(await events({ user: 'user:bob' })).toEqual([])
      expect(await events({ sinceMs: Date.now() + 1000 })).toEqual([])
    })

    test('gives 503 and no token if it cannot be written, and the keys are still served', async () => {
      await a.database.db.schema.alterTable('audit').renameTo('elsewhere').execute()
      const answer = await a.own(await org.reports())
      expect(answer).toMatchObject({
        status: 503,
        error: 'temporarily_unavailable',
        token: undefined,
      })
      expect(await a.kids()).toHaveLength(1)
      await a.database.db.schema.alterTable('elsewhere').renameTo('audit').execute()
      expect((await a.own(await org.reports())).status).toBe(200)
    })
  })

  test('a DPoP proof binds a token, and no replica takes it twice', async () => {
    const key = await dpopKey()
    const headers = { dpop: await key.prove(`${ISSUER}/token`, 'POST') }
    const answer = await a.own(await org.reports(), {}, headers)
    expect(answer.token_type).toBe('DPoP')
    expect(claimsOf(answer.token).cnf).toEqual({
      jkt: key.jkt,
    })
    expect(await b.own(await org.reports(), {}, headers)).toMatchObject({
      error: 'invalid_dpop_proof',
    })
  })

  test('old rows are cleared, but nothing that a revocation needs', async () => {
    const lasting = await org.user('ada', { exp: seconds() + 365 * DAY })
    const { token } = await a.exchange(lasting, await org.reports())
    const expiring = (id) => ({
      model: 'Session',
      id: String(id),
      payload: '{}',
      expires: seconds() + 1,
    })
    const many = Array.from({ length: 1500 }, (_, i) => expiring(i))
    await a.database.db
      .insertInto('entries')
      .values([...many, { ...expiring('kept'), expires: null }])
      .execute()
    travel(5)
    await sweep(a.database, 1)
    expect(await rowsOf('entries')).toMatchObject([{ id: 'kept' }])
    await a.revocations.revoke({ grant: grantOf(token) }, BY)
    expect(await a.revoked()).toEqual([grantOf(token)])

    for (const days of [29, 3]) {
      travel(days * DAY)
      await sweep(a.database, DAY)
      expect(await a.exchange(lasting, await org.reports())).toMatchObject({ status: 400 })
    }
    expect([...(await rowsOf('grants')), ...(await rowsOf('revocations'))]).toEqual([])
    expect((await a.records()).filter(({ event }) => event === 'token')).toEqual([])
  })

  test('a staged key waits for a replica that does not publish it, and then for maxAge more', async () => {
    await Promise.all([a.close(), b.close()])
    a = await open({ keys: { rotateEvery: '1h', maxAge: '10m' } })
    const [first] = await a.kids()
    const signer = async () => kidOf((await a.own(await org.reports())).token)
    const report = (row) =>
      a.database.db.updateTable('replicas').set(row).where('kid', '=', first).execute()
    travel(3601)
    await expect.poll(a.kids, SOON).toHaveLength(2)
    const second = (await a.kids())[1]
    const hasLooked = async () => {
      const reports = async () =>
        Math.max(...(await rowsOf('replicas')).map((row) => (row.kid === second ? row.seen_ms : 0)))
      const since = Date.now()
      await expect.poll(reports, SOON).toBeGreaterThan(since + 500)
    }

    travel(700)
    await report({ seen_ms: Date.now() })
    await hasLooked()
    expect(await signer()).toBe(first)
    await report({ kid: second, since_ms: Date.now() - 500_000, max_age: 600 })
    travel(101)
    await expect.poll(signer, SOON).toBe(second)
    expect(await a.kids()).toEqual([first, second])
    travel(901)
    await expect.poll(a.kids, SOON).toEqual([second])
  })
}

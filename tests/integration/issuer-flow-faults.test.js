// Each step of a code exchange and of a refresh has a replica of its own, whose request is stopped
// there. A fault then strikes them all at once, and each host tries again at a sound replica.
import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import { CALLBACK, flowSettings, testHost, USERS } from '@hwt/test-support/code-flow'
import { startCompanyLogin } from '@hwt/test-support/company-login'
import { COMMITTED, startRelay } from '@hwt/test-support/database-relay'
import { installIssuer } from '@hwt/test-support/issuer-process'
import { startPostgres } from '@hwt/test-support/postgres'
import { freePort } from '@hwt/test-support/servers'
import { sha256 } from '@hwt/test-support/tokens'
import { expect, onTestFinished, test } from 'vitest'

const SOON = { timeout: 60_000 }
const VERIFIER = 'v'.repeat(43)
/** A grace of one second is surely over, since times are whole seconds. */
const PAST_GRACE_MS = 2100
/** The step before the first statement: the fault is there when the request comes. */
const ARRIVAL = 'arrival'

const signal = (name) => (victim) => victim.replica.child.kill(name)
const hangUp = ({ attempt }) => attempt.hangUp()
async function wait(victim) {
  const answer = await victim.attempt.answer
  if (victim.at === COMMITTED && answer?.status === 200) victim.received = answer
  else expect(answer, victim.name).toMatchObject({ status: 503 })
}

/** `strike`, `giveUp` and `heal` are for each victim. A fault of the database is healed first. */
const FAULTS = {
  'the replica is frozen': { strike: signal('SIGSTOP'), giveUp: hangUp, heal: signal('SIGCONT') },
  'the replica is frozen, and never hears that the host gave up': {
    strike: signal('SIGSTOP'),
    giveUp: () => setTimeout(2000),
    heal: signal('SIGCONT'),
  },
  'the replica is cut off': { isCut: true, giveUp: wait },
  'the replica is cut off, and the host hangs up': { isCut: true, giveUp: hangUp },
  'the database is frozen': { database: ['freeze', 'thaw'], giveUp: wait },
  'the database is killed': {
    database: ['crash', 'start'],
    giveUp: wait,
  },
  'the replica is killed': { strike: signal('SIGKILL'), giveUp: hangUp, isFatal: true },
}

/** On a connection of its own, which the host can drop. */
function attempt({ url }, form) {
  const headers = { 'content-type': 'application/x-www-form-urlencoded' }
  const asking = request(`${url}/token`, { method: 'POST', headers, agent: false })
  asking.on('error', () => undefined).end(String(new URLSearchParams(form)))
  return {
    sent: once(asking, 'finish').catch(() => undefined),
    answer: once(asking, 'response').then(
      async ([response]) => ({ status: response.statusCode, ...(await json(response)) }),
      () => undefined,
    ),
    hangUp: () => void asking.destroy(),
  }
}

/** As a host that obeys `Retry-After`. */
async function ask(replica, form) {
  let answer
  await expect.poll(async () => (answer = await replica.post(form)).status, SOON).not.toBe(503)
  return answer
}

const refreshing = ({ refresh_token }) => ({
  grant_type: 'refresh_token',
  client_id: 'editor',
  refresh_token,
})

async function setUp() {
  const postgres = await startPostgres()
  onTestFinished(postgres.stop)
  const [database, port] = [await postgres.createDatabase(), await freePort()]
  const origin = `http://127.0.0.1:${port}`
  const login = await startCompanyLogin({ issuerOrigin: origin, users: USERS })
  onTestFinished(login.close)
  const settings = {
    ...flowSettings(origin, login),
    clients: [{ id: 'editor', redirectUris: [CALLBACK] }],
    refreshGrace: '1s',
    limits: { tokensPerMinute: 1e6 },
  }
  const sound = await installIssuer({ ...settings, database }).serve(port)
  const app = testHost(fetch, [origin, login.origin]).client('editor')

  async function code() {
    const answer = await app.allow({ code_challenge: sha256(VERIFIER) })
    const form = { grant_type: 'authorization_code', client_id: 'editor' }
    return { ...form, code: answer.searchParams.get('code'), code_verifier: VERIFIER }
  }
  const flows = { code, refresh: async () => refreshing(await ask(sound, await code())) }

  async function startReplica() {
    const relay = await startRelay(database)
    return { relay, replica: await installIssuer({ ...settings, database: relay.url }).serve() }
  }

  // The steps are whatever an undisturbed request sends, so a new statement is a new step.
  const [scout, victims] = [await startReplica(), []]
  for (const [flow, newForm] of Object.entries(flows)) {
    scout.relay.takeStatements()
    expect((await scout.replica.post(await newForm())).status).toBe(200)
    const statements = scout.relay.takeStatements()
    expect(statements.indexOf('commit')).toBe(statements.length - 1)
    for (const at of [ARRIVAL, ...statements.map((_, i) => i + 1), COMMITTED]) {
      const step = statements[at - 1] ?? at
      // Once a code's commit may have happened, another use of it is a second one.
      const maySpend = flow === 'code' && ['commit', COMMITTED].includes(step)
      victims.push({ at, newForm, maySpend, step: `${flow}, at ${step.slice(0, 60)}` })
    }
  }
  await scout.replica.stop()
  await Promise.all(victims.map(async (victim) => Object.assign(victim, await startReplica())))
  return { postgres, sound, victims }
}

const outcomes = ({ replica }) =>
  replica.log().filter(({ event }) => ['token', 'refusal', 'unavailable'].includes(event)).length

async function stopAtStep(victim) {
  victim.outcomesBefore = outcomes(victim)
  victim.received = undefined
  if (victim.at === ARRIVAL) return
  const reached = victim.relay.holdAt(victim.at)
  victim.attempt = attempt(victim.replica, victim.form)
  if (await Promise.race([reached, victim.attempt.answer])) {
    // It met a connection that the last fault had broken.
    expect(await victim.attempt.answer, victim.name).toMatchObject({ status: 503 })
    await stopAtStep(victim)
  }
}

/** Gives the host's first tokens and its latest, unless it never got any. */
async function goOn(sound, { form, received, maySpend, name }) {
  const first = received ?? (await ask(sound, form))
  if (maySpend && first.error === 'invalid_grant') return undefined
  expect(first, name).toMatchObject({ status: 200 })
  return { first, latest: await ask(sound, refreshing(await ask(sound, refreshing(first)))) }
}

async function expectOnlyTheftEndsIt(replica, { tokens, name }) {
  if (!tokens) return
  const next = await ask(replica, refreshing(tokens.latest))
  expect(next, name).toMatchObject({ status: 200 })
  for (const held of [tokens.first, next])
    expect(await ask(replica, refreshing(held)), name).toMatchObject({ error: 'invalid_grant' })
}

test(
  'no fault at any step costs a host its grant, and a stolen token still ends it',
  { timeout: 900_000 },
  async () => {
    const { postgres, sound, victims } = await setUp()
    const each = (work) => Promise.all(victims.map(work))

    for (const [fault, how] of Object.entries(FAULTS)) {
      const { strike, giveUp, heal, isCut, isFatal, database } = how
      for (const victim of victims)
        Object.assign(victim, { name: `${fault}: ${victim.step}`, form: await victim.newForm() })
      await each(stopAtStep)

      if (database) await postgres[database[0]]()
      await each(async (victim) => {
        strike?.(victim)
        if (isCut) victim.relay.hold()
        else victim.relay.release()
        if (victim.at === ARRIVAL) victim.attempt = attempt(victim.replica, victim.form)
        await victim.attempt.sent
        await giveUp(victim)
      })
      if (database) await postgres[database[1]]()

      await each(async (victim) => (victim.tokens = await goOn(sound, victim)))
      await setTimeout(PAST_GRACE_MS)

      // The old request, whose code or token is by now a thief's, runs to its end.
      await each(async (victim) => {
        heal?.(victim)
        victim.relay.release()
        if (!isFatal)
          await expect.poll(() => outcomes(victim), SOON).toBeGreaterThan(victim.outcomesBefore)
      })
      await each((victim) => expectOnlyTheftEndsIt(isFatal ? sound : victim.replica, victim))
    }
  },
)

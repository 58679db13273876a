import { join } from 'node:path'
import { checkAction } from '@hwt/delegation'
import { flowSettings, notes, useCodeFlow, wordsOf } from '@hwt/test-support/code-flow'
import { ARCHIVE, claimsOf, ISSUER } from '@hwt/test-support/issuer'
import { scratchFolder } from '@hwt/test-support/processes'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { readSettings } from '../../dist/settings/settings.js'

const flow = useCodeFlow()

const FOLDER = {
  title: 'Read one folder',
  roles: ['reader'],
  ask: { folder: { label: 'Which folder', under: '/data' } },
  constraints: { read: { path: { under: { answer: 'folder' } }, head: {} } },
}
const PAY = {
  title: 'Pay a bill',
  roles: ['writer'],
  ask: {
    most: { label: 'At most', min: 0, max: 5000, default: 1.125 },
    currency: { label: 'Currency', oneOf: ['EUR', 'CHF'], default: 'EUR' },
  },
  constraints: {
    pay: { amount: { max: { answer: 'most' } }, currency: { oneOf: [{ answer: 'currency' }] } },
  },
}
const withTasks = (tasks = { folder: FOLDER, pay: PAY }, more) => ({
  resources: [{ ...notes(), tasks, ...more }],
})
const folder = (path) => ({ task: 'folder', 'ask.folder.folder': path })
const pay = (most) => ({ task: 'pay', 'ask.pay.most': most })
const entriesOf = ({ access_token }) =>
  [claimsOf(access_token).authz]
    .flat()
    .slice(1)
    .map(({ actions }) => actions)
const readUnder = (under) => ({ read: { path: { under }, head: {} } })

function inFile() {
  const scratch = scratchFolder()
  onTestFinished(scratch.remove)
  return { database: join(scratch.path, 'issuer.db') }
}

test('every token of a task has its roles and its entry, and the records say them in words', async () => {
  const { issuer, app } = await flow.open(withTasks())
  const first = await app.connect({}, folder('  /data/reports/ '))
  for (const tokens of [first, await app.refresh(first)]) {
    expect([tokens.scope, entriesOf(tokens)]).toEqual([
      'roles:reader',
      [readUnder('/data/reports')],
    ])
  }
  const [consent] = await issuer.records({ user: 'user:ada' })
  expect(consent.limits).toEqual([
    'Read one folder (Which folder: /data/reports)',
    expect.stringContaining('a path under "/data/reports"'),
  ])
})

test('whole roles are chosen at first, and a default needs no typing', async () => {
  const { app } = await flow.open(withTasks())
  expect(wordsOf(await app.ask())).toContain('A limit holds for each call')
  expect(entriesOf(await app.connect())).toEqual([])
  expect(entriesOf(await app.connect({}, { task: 'pay' }))).toEqual([
    { pay: { amount: { max: 1.125 }, currency: { oneOf: ['EUR'] } } },
  ])
})

test('a task is offered only if the user has its roles and the host asked for them', async () => {
  const { app, host } = await flow.open(withTasks())
  for (const [one, query, user] of [
    [app, { scope: 'roles:reader' }, 'ada'],
    [await host.newClient(), {}, 'ben'],
  ]) {
    const page = await one.ask(query, user)
    expect(wordsOf(page)).toContain('Read one folder')
    expect(wordsOf(page)).not.toContain('Pay a bill')
    const again = await one.person.submit(page, { answer: 'allow', ...pay('5') })
    expect(wordsOf(again)).toContain('Choose what it may do')
  }
})

test.each([
  [folder(''), 'Type /data or a path inside it'],
  [folder('reports'), 'Type /data or a path inside it'],
  [folder('/database'), 'Type /data or a path inside it'],
  [folder('/data/../etc'), 'Type the path plainly'],
  [folder('/data//a'), 'Type the path plainly'],
  [folder('/data/a\0'), 'Type the path plainly'],
  [folder(`/data/${'a'.repeat(300)}`), 'at most 200 characters'],
  [pay('1,000'), 'read in two ways. Type 1000 or 1.0000'],
  [pay('1.000'), 'read in two ways'],
  ...['', '1,5', '1 000', '1e3', '0x10', 'Infinity', '１', '1.00000000000000001'].map((text) => [
    pay(text),
    'Type a number from 0 to 5000, in digits',
  ]),
  [pay('5001'), 'Type a number from 0 to 5000.'],
  [{ ...pay('5'), 'ask.pay.currency': '"USD"' }, 'Choose one.'],
])('the answer %j is asked for again, with the rest of the form kept', async (fields, words) => {
  const { issuer, app } = await flow.open(withTasks())
  const sent = { answer: 'allow', seconds: '3600', ...fields }
  const again = await app.person.submit(await app.ask(), sent)
  expect(wordsOf(again)).toContain(words)
  expect(await issuer.liveGrants()).toEqual([])

  const mended = { 'ask.folder.folder': '/data', 'ask.pay.most': '7', 'ask.pay.currency': '"CHF"' }
  await app.person.submit(again, { answer: 'allow', ...mended })
  const [{ limits, created, ends }] = await issuer.liveGrants()
  expect([limits.task.name, ends - created < 3605]).toEqual([fields.task, true])
})

test('an answer is a value, and stays text in the page', async () => {
  const { app } = await flow.open(withTasks())
  const path = '/data/"}},"write":{}<b>'
  expect(entriesOf(await app.connect({}, folder(path)))).toEqual([readUnder(path)])
  const again = await app.person.submit(await app.ask(), { answer: 'allow', ...folder('"><b>') })
  expect(again.text).not.toContain('<b>')
})

test('a limit that was typed but not chosen is not dropped in silence', async () => {
  const { app } = await flow.open(withTasks())
  const sent = { answer: 'allow', 'ask.folder.folder': '/data/a' }
  const again = await app.person.submit(await app.ask(), sent)
  expect(wordsOf(again)).toContain('You filled in “Read one folder”, but did not choose it')
  const { left } = await app.person.submit(again, { answer: 'allow' })
  expect(entriesOf(await app.redeem(left))).toEqual([])
})

test('with tasksOnly, no form gives whole roles', async () => {
  const { issuer, app } = await flow.open(withTasks(undefined, { tasksOnly: true }))
  const page = await app.ask({ constraints: '{"read":{}}' })
  expect(page.text).not.toContain('name="role"')
  for (const task of ['', [], 'constructor', ['', 'folder']])
    await app.person.submit(page, { answer: 'allow', task, role: 'reader' })
  expect(await issuer.liveGrants()).toEqual([])
})

test("a host's constraints are shown in words, and apply beside a task or whole roles", async () => {
  const { app } = await flow.open(withTasks())
  const query = { constraints: ['', JSON.stringify(readUnder('/data/a'))] }
  expect(wordsOf(await app.ask(query))).toMatch(/held to these limits: May call .*\/data\/a/)
  expect(entriesOf(await app.refresh(await app.connect(query)))).toEqual([readUnder('/data/a')])
  expect(entriesOf(await app.connect(query, folder('/data')))).toEqual(
    ['/data', '/data/a'].map(readUnder),
  )
  expect(wordsOf(await app.agents())).toMatch(
    /May Read one folder .* allowed by each of these 2 limits. Limit 1: .* Limit 2: .* a part of: Read your notes/,
  )
})

test.each([
  ['[]'],
  ['{"read":{},"read":{}}'],
  ['{"read":{"path":{"like":"*"}}}'],
  [JSON.stringify(readUnder(`/${'a'.repeat(2000)}`))],
  [['{"read":{}}', '{"write":{}}']],
])("the host's constraints %.60s are refused", async (constraints) => {
  const { app } = await flow.open(withTasks())
  expect((await app.ask({ constraints })).left.searchParams.get('error')).toBe('invalid_request')
})

test.each([
  [{}, 2000],
  [{ onward: [ARCHIVE] }, 800],
])('the longest limits fit in a token for a resource with %j', async (more, bytes) => {
  const { app } = await flow.open(withTasks(undefined, more))
  const constraints = JSON.stringify(readUnder(`/${'a'.repeat(bytes - 45)}`))
  expect((await app.connect({ constraints })).status).toBe(200)
  const both = await app.person.submit(await app.ask({ constraints }), {
    answer: 'allow',
    ...folder('/data'),
  })
  expect(wordsOf(both)).toContain('too long for a token')
})

const changed = (changes) => () => withTasks({ folder: { ...FOLDER, ...changes } })

test.each([
  ['is gone', () => withTasks({ pay: PAY }), 400],
  ['allows another action', changed({ constraints: { ...FOLDER.constraints, write: {} } }), 400],
  ['has another role', changed({ roles: ['reader', 'writer'] }), 400],
  [
    'no longer takes the answer',
    changed({ ask: { folder: { label: 'Which', under: '/data/b' } } }),
    400,
  ],
  [
    'has other words',
    changed({ title: 'Look', ask: { folder: { label: 'Where', under: '/' } } }),
    200,
  ],
])('a refresh for a task that %s', async (_, change, status) => {
  const { app, restart } = await flow.open({ ...withTasks(), ...inFile() })
  const tokens = await app.connect({}, folder('/data/a'))
  await restart(change)
  expect((await app.refresh(tokens)).status).toBe(status)
})

test('tasksOnly makes a host with whole roles ask again, and so does an offer that changed under an open page', async () => {
  const { app, restart } = await flow.open({ ...withTasks(), ...inFile() })
  const [tokens, page] = [await app.connect(), await app.ask()]
  const wider = { ...FOLDER, constraints: { ...FOLDER.constraints, write: {} } }
  await restart(() => withTasks({ folder: wider }, { tasksOnly: true }))
  expect((await app.refresh(tokens)).error).toBe('invalid_grant')
  const again = await app.person.submit(page, { answer: 'allow', ...folder('/data/a') })
  expect(wordsOf(again)).toContain('What is offered here has changed')
})

const asking = (folder) => ({ ask: { folder: { label: 'Which', ...folder } } })

test.each([
  [{ roles: ['admin'] }, 'roles[0] must be a role of that resource'],
  [{ constraints: {} }, 'constraints must be one or more actions'],
  [{ constraints: { read: {} } }, 'ask.folder must be used in constraints'],
  [
    { constraints: { read: { path: { under: { answer: 'foldr' } } } } },
    '"foldr", which is not in ask',
  ],
  [
    { constraints: { read: { path: { max: { answer: 'folder' } } } } },
    'max must be a finite number',
  ],
  [{ constraints: { read: { path: { oneOf: { answer: 'folder' } } } } }, 'oneOf must be a list'],
  [{ constraints: { ...FOLDER.constraints, write: { answer: 'folder' } } }, 'constraints is wrong'],
  [{ constraints: { ...FOLDER.constraints, ['x'.repeat(2000)]: {} } }, 'over 2000 bytes'],
  [asking({}), 'must have one kind of test'],
  [asking({ under: '/data', max: 5 }), 'must have one kind of test'],
  [asking({ under: '/data/..' }), 'under must be a path'],
  [asking({ oneOf: ['/data/a', '/data/..'] }), 'under must be a path'],
  [asking({ min: 0, max: 5 }), 'under must be a path'],
  [asking({ min: 6, max: 5 }), 'a min above its max'],
  [asking({ under: '/data', default: '/etc' }), 'a default that passes'],
  [{ ask: { 'a.b': FOLDER.ask.folder } }, 'ask must be an object whose names'],
])('the task %j stops the start', (changes, words) => {
  const content = { ...flowSettings(ISSUER, flow.login), ...changed(changes)() }
  expect(() => readSettings(content, { file: 'issuer.json' })).toThrow(words)
})

test('no form and no later config gives a token more than both the operator and the user allowed', async () => {
  const PATHS = ['/', '/data', '/data/a', '/data/a/x', '/data/b', '/database', '/etc']
  const ROLES = ['reader', 'writer']
  const within = (path, base) => base === '/' || path === base || path.startsWith(`${base}/`)
  const configs = fc.record({
    under: fc.constantFrom('/', '/data', '/data', '/data/a'),
    actions: fc.subarray(['read', 'write'], { minLength: 1 }),
    roles: fc.subarray(ROLES, { minLength: 1 }),
    tasksOnly: fc.boolean(),
  })
  const forms = fc.record({
    task: fc.constantFrom('folder', 'folder', 'folder', '', 'other', ['folder', ''], []),
    role: fc.subarray([...ROLES, 'admin']),
    path: fc.constantFrom(...PATHS, '/data/a/', ' /data/b', '/data/a/../b', '/data/%2e%2e', ''),
    user: fc.constantFrom('ada', 'ada', 'ben'),
  })
  const settingsOf = ({ under, actions, roles, tasksOnly }) => {
    const limit = { path: { under: { answer: 'folder' } } }
    const constraints = Object.fromEntries(actions.map((action) => [action, limit]))
    return withTasks(
      { folder: { title: 'T', roles, ...asking({ under }), constraints } },
      { tasksOnly },
    )
  }
  const allows = (claims, action, path) => {
    try {
      checkAction(claims, action, { path })
      return true
    } catch {
      return false
    }
  }

  /** What a token has beyond one config and the form, by rules that share no code with the issuer. */
  function surplus({ access_token }, config, form) {
    const claims = claimsOf(access_token)
    const { roles } = [claims.authz].flat()[0]
    const isTask = form.task === 'folder'
    const given = isTask ? config.roles : config.tasksOnly ? [] : form.role
    const calls = ['read', 'write', 'delete'].flatMap((action) =>
      PATHS.map((path) => [action, path]),
    )
    const typed = form.path.trim().replace(/(.)\/$/, '$1')
    const isMeant = ([action, path]) =>
      !isTask ||
      (config.actions.includes(action) && within(path, config.under) && within(path, typed))
    return [
      ...roles.filter(
        (role) => !given.includes(role) || (form.user === 'ben' && role !== 'reader'),
      ),
      ...calls.filter((call) => allows(claims, ...call) && !isMeant(call)),
    ]
  }

  const { host, restart } = await flow.open({ ...inFile(), limits: { registrationsPerHour: 1000 } })
  const seen = { issued: 0, refreshed: 0, outdated: 0 }
  const run = async (first, change, sent) => {
    await restart(() => ({ ...settingsOf(first) }))
    const held = []
    const apps = { ada: await host.newClient(), ben: await host.newClient() }
    for (const form of sent) {
      const { task, role, path, user } = form
      const fields = { answer: 'allow', task, role, 'ask.folder.folder': path, warned: 'yes' }
      const { left } = await apps[user].person.submit(await apps[user].ask({}, user), fields)
      if (!left) continue
      const tokens = await apps[user].redeem(left)
      expect(surplus(tokens, first, form)).toEqual([])
      held.push({ tokens, form })
      seen.issued++
    }
    const later = { ...first, ...change }
    await restart(() => settingsOf(later))
    for (const { tokens, form } of held) {
      const next = await apps[form.user].refresh(tokens)
      seen[next.status === 200 ? 'refreshed' : 'outdated']++
      if (next.status !== 200) expect(next.error).toBe('invalid_grant')
      else expect([surplus(next, first, form), surplus(next, later, form)]).toEqual([[], []])
    }
  }
  const changes = fc
    .tuple(configs, fc.constantFrom('under', 'actions', 'roles', 'tasksOnly'))
    .map(([config, name]) => ({ [name]: config[name] }))
  const property = fc.asyncProperty(
    configs,
    changes,
    fc.array(forms, { minLength: 8, maxLength: 8 }),
    run,
  )
  await fc.assert(property, { seed: 7, numRuns: 25 })
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5)
}, 120_000)

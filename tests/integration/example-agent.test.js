import { join } from 'node:path'
import axe from 'axe-core'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { launchChromium, untilOnScreen } from '@hwt/test-support/browser'
import { ROOT, run, startServer } from '@hwt/test-support/processes'
import { freePort } from '@hwt/test-support/servers'

/** Loaded before the example: each SIGUSR2 moves its clock two hours on. */
const CLOCK = `const { now } = Date
let ahead = 0
Date.now = () => now() + ahead
process.on('SIGUSR2', () => (ahead += 7_200_000))
console.log('pid ' + process.pid)`
const PHONE = { viewport: { width: 360, height: 560 }, isMobile: true, hasTouch: true }
const cwd = join(ROOT, 'apps/example-agent')

let server, browser, url

beforeAll(async () => {
  const port = await freePort()
  const args = ['--import', `data:text/javascript,${encodeURIComponent(CLOCK)}`, 'dist/main.js']
  server = await startServer(process.execPath, args, { cwd, port, env: { PORT: port } })
  url = await vi.waitUntil(() => /(http:\S+)\n/.exec(server.output.stdout)?.[1], {
    timeout: 60_000,
  })
  browser = await launchChromium()
})
afterAll(() => Promise.all([browser?.close(), server?.stop()]))

/** The page in a browser of its own, whose user confirms every passkey prompt. */
async function visit(options) {
  const context = await browser.newContext(options)
  onTestFinished(() => context.close())
  const page = await context.newPage()
  const devtools = await context.newCDPSession(page)
  await devtools.send('WebAuthn.enable')
  const { authenticatorId } = await devtools.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  })
  const device = (method, values) =>
    devtools.send(`WebAuthn.${method}`, { authenticatorId, ...values })
  await page.goto(url)
  const click = (name) => page.getByRole('button', { name, exact: true }).click()
  const sees = (text) => untilOnScreen(page.locator('section').getByText(text))
  return {
    page,
    click,
    sees,
    device,
    passkeys: async () => (await device('getCredentials')).credentials,
    async register(name) {
      await page.getByLabel('Your name').fill(name)
      await click('Create a passkey')
    },
    async handOver(...roles) {
      for (const role of ['reader', 'writer']) {
        await page.getByLabel(role).setChecked(roles.includes(role))
      }
      await click('Hand over')
      await sees(`The agent holds: ${roles.join(', ')}.`)
    },
    /** Gives the agent a task, and reads the entry that it adds to the log. */
    async task(name) {
      const entries = page.locator('article')
      const before = await entries.count()
      await click(name)
      await entries.nth(before).waitFor()
      const texts = (selector) => entries.first().locator(selector).allTextContents()
      const [verdict, text, note] = await texts('.verdict, .text, .note')
      return { verdict, text, note, chain: await texts('.chain strong') }
    },
  }
}

test('a user signs in, hands over a role, sees the proven chain, and revokes it', async () => {
  const ui = await visit()
  await ui.register('ada')
  await ui.click('Sign out')
  await ui.click('Sign in with a passkey')
  await ui.sees('Signed in as ada')

  await ui.handOver('reader')
  expect(await ui.task('List my notes')).toEqual({
    verdict: 'Done',
    text: 'Water the ferns.',
    chain: ['user:ada', 'agent:scribe', 'MCP server'],
    note: 'Proven from the login service: reader',
  })
  expect(await ui.task('Add a note')).toMatchObject({ verdict: 'Refused' })

  await ui.click('Revoke')
  await ui.sees('Revoked.')
  expect(await ui.task('List my notes')).toMatchObject({
    verdict: 'Failed',
    note: 'invalid_subject_token',
    chain: [],
  })

  await ui.handOver('reader', 'writer')
  expect(await ui.task('Add a note')).toMatchObject({ verdict: 'Done', text: 'Saved as note 2.' })
  expect(server.output.stderr).toBe('')
})

test("a second user gets neither the first one's name nor her notes", async () => {
  const [first, second] = [await visit(), await visit()]
  await first.register('grace')
  await first.handOver('writer')
  expect(await first.task('Add a note')).toMatchObject({ verdict: 'Done' })
  await second.register('Grace')
  await second.sees('That name is taken.')
  expect(await second.passkeys()).toEqual([])
  await second.register('alan')
  await second.handOver('reader')
  expect(await second.task('List my notes')).toMatchObject({ text: 'Water the ferns.' })
})

test('a passkey is removed again if its name was taken while the prompt was open', async () => {
  const [slow, quick] = [await visit(), await visit()]
  await slow.page.route('**/register/finish', async (route) => {
    await quick.register('edsger')
    await quick.sees('Signed in as edsger')
    await route.continue()
  })
  await slow.register('edsger')
  await slow.sees('That name is taken.')
  await expect.poll(slow.passkeys, { timeout: 30_000 }).toEqual([])
})

test('a name may be in any script, but not empty, too long or partly unseen', async () => {
  const ui = await visit()
  for (const name of [' ', 'a'.repeat(33), 'ada\u3164', '<b>']) {
    await ui.register(name)
    await ui.sees('A name starts with a letter')
  }
  for (const name of ['Seán O’Brien', 'अनिल', '李明', 'José']) {
    await ui.register(name)
    await ui.sees(`Signed in as ${name}`)
    await ui.click('Sign out')
    await ui.device('clearCredentials')
  }
  await ui.register(' Jose\u0301 ')
  await ui.sees('That name is taken.')
  await ui.register('Zoë')
  await ui.handOver('reader')
  expect((await ui.task('List my notes')).chain[0]).toBe('user:Zoë')
})

test('on a phone, each button’s answer is on the screen', async () => {
  const ui = await visit(PHONE)
  await ui.register('barbara')
  await ui.page.getByLabel('reader').uncheck()
  await ui.click('Hand over')
  await ui.sees('Choose a role.')
  await ui.handOver('reader')
  await ui.click('List my notes')
  await ui.sees('Done: Water the ferns.')
  await ui.click('Add a note')
  await ui.sees('Refused: This needs the role "writer"')
  await ui.click('Revoke')
  await ui.sees('Revoked.')
  await ui.click('List my notes')
  await ui.sees('Failed: The grant is revoked')
})

test('a passkey prompt that fails is explained in plain words', async () => {
  const ui = await visit(PHONE)
  await ui.click('Sign in with a passkey')
  await ui.sees('The passkey prompt was closed, timed out or found no passkey')
  await ui.page.evaluate(
    `navigator.credentials.create = () => Promise.reject(new DOMException('raw', 'UnknownError')); 0`,
  )
  await ui.register('linus')
  await ui.sees('This device could not use a passkey.')
  await ui.page.evaluate('delete window.PublicKeyCredential')
  await ui.register('linus')
  await ui.sees('This browser has no passkeys.')
})

test('the page says that it waits for a passkey, until it has one', async () => {
  const ui = await visit(PHONE)
  // A virtual authenticator answers at once or never, so the user's pause is put before it.
  await ui.page.evaluate(`for (const name of ['create', 'get']) {
    const ask = navigator.credentials[name].bind(navigator.credentials)
    navigator.credentials[name] = (options) =>
      new Promise((resolve) => (window.touch = resolve)).then(() => ask(options))
  }; 0`)
  for (const ask of [() => ui.register('radia'), () => ui.click('Sign in with a passkey')]) {
    await ask()
    await ui.sees('Waiting for your passkey. Answer your browser’s prompt.')
    await ui.page.evaluate('touch()')
    await ui.sees('Signed in as radia')
    expect(await ui.page.textContent('#waiting')).toBe('')
    await ui.click('Sign out')
  }
})

test('someone with no device for a passkey is told what to use', async () => {
  const ui = await visit(PHONE)
  await ui.device('removeVirtualAuthenticator')
  await ui.register('niklaus')
  await ui.sees(/^Waiting .* a phone or a security key.* WebAuthn panel/)

  await ui.page.reload()
  await ui.page.route('**/register/start', async (route) => {
    const options = await (await route.fetch()).json()
    await route.fulfill({ json: { ...options, timeout: 1 } })
  })
  await ui.register('niklaus')
  await ui.sees(/^The passkey prompt was closed.* a phone or a security key.* WebAuthn panel/)
  expect(await ui.page.textContent('#waiting')).toBe('')
})

test('the ticks show the grant after a reload or a new sign-in, and stay the user’s to change', async () => {
  const ui = await visit()
  const ticks = () =>
    ui.page.locator('[name=role]:checked').evaluateAll((all) => all.map(({ value }) => value))
  await ui.register('tony')
  await ui.handOver('writer')
  await ui.page.reload()
  await ui.sees('The agent holds: writer.')
  expect(await ticks()).toEqual(['writer'])
  await ui.click('Sign out')
  await ui.click('Sign in with a passkey')
  await ui.sees('The agent holds: writer.')
  expect(await ticks()).toEqual(['writer'])

  await ui.page.getByLabel('reader').check()
  // The page has shown one answer by the time that it gets the next.
  for (let i = 0; i < 2; i++) await ui.page.waitForResponse('**/state')
  await ui.click('Hand over')
  await ui.sees('The agent holds: reader, writer.')
})

test('a request that fails is explained in plain words, until the server is back', async () => {
  const ui = await visit(PHONE)
  await ui.register('ken')
  await ui.handOver('reader')
  for (const fail of [
    (route) => route.abort(),
    (route) => route.fulfill({ status: 502, body: '<p>' }),
  ]) {
    await ui.page.route('**/*', fail)
    await ui.click('List my notes')
    await ui.sees('The example’s server does not answer.')
    await untilOnScreen(ui.page.locator('#offline:not(:empty)'))
    await ui.page.unrouteAll()
    await ui.page.locator('#offline:empty').waitFor({ state: 'attached' })
  }
})

test('an ended session shows by itself, and leaves nothing for the next user', async () => {
  const ui = await visit(PHONE)
  await ui.register('margaret')
  await ui.handOver('writer')
  await ui.task('Add a note')
  await ui.page.locator('article').scrollIntoViewIfNeeded()
  await ui.page.context().clearCookies()
  await ui.sees('Your session has ended.')
  expect(await ui.page.locator('#revoke:enabled, #list:enabled').count()).toBe(0)
  await ui.register('dennis')
  await ui.sees('Signed in as dennis')
  expect(await ui.page.locator('main').textContent()).not.toMatch(/margaret|Saved|holds|ended/)
  expect(await ui.page.getByLabel('writer').isChecked()).toBe(false)
})

test('an expired grant shows by itself, and a new one works', async () => {
  const ui = await visit()
  await ui.register('frances')
  await ui.handOver('reader')
  process.kill(Number(/pid (\d+)/.exec(server.output.stdout)[1]), 'SIGUSR2')
  await ui.sees('The grant has expired.')
  expect(await ui.page.locator('#revoke').isDisabled()).toBe(true)
  expect(await ui.task('List my notes')).toMatchObject({ verdict: 'Failed' })
  await ui.handOver('reader')
  expect(await ui.task('List my notes')).toMatchObject({ verdict: 'Done' })
})

test('a port that is taken is named in one line', async () => {
  const env = { PORT: new URL(url).port }
  expect(await run(process.execPath, ['dist/main.js'], { cwd, env })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Cannot listen: .*in use.*\n$/),
  })
})

test.each([
  ['without a session', () => new URL(url).origin, 'Sign in first.'],
  ['from another origin', () => 'http://localhost:1', 'Open the page at'],
])('nothing is granted %s', async (_, origin, message) => {
  const response = await fetch(`${url}grant`, {
    method: 'POST',
    headers: { origin: origin(), 'content-type': 'application/json' },
    body: JSON.stringify({ roles: ['reader'] }),
  })
  expect(response.status).toBe(400)
  expect((await response.json()).error).toContain(message)
})

test.each([
  ['light', { width: 1280, height: 900 }],
  ['dark', { width: 375, height: 800 }],
])('the page has no axe violation and fits its window in %s', async (colorScheme, viewport) => {
  const ui = await visit({ colorScheme, viewport })
  await ui.register(colorScheme)
  await ui.handOver('reader')
  await ui.task('List my notes')
  await ui.task('Add a note')
  await ui.click('Revoke')
  await ui.sees('Revoked.')
  await ui.task('List my notes')
  await ui.page.evaluate(axe.source)
  const { violations } = await ui.page.evaluate('axe.run({ preload: false })')
  expect(violations.map(({ id }) => id)).toEqual([])
  expect(await ui.page.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width)
})

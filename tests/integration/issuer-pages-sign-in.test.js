// Signing in and out, and answering a host, as people really do it.
import { setTimeout } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { startDevIssuer } from '@hwt/test-support/hosts'
import { NOTES } from '@hwt/test-support/issuer'
import { follow, logIn, press, sees, usePages } from '@hwt/test-support/issuer-pages'
import { jsonLines } from '@hwt/test-support/issuer-process'

const site = usePages()
const footer = (page) => page.getByRole('contentinfo').innerText()

test("the provider's session signs a user in again, until they sign out", async () => {
  const [ada, ben] = [site.newUser('Ada'), site.newUser('Ben')]
  const [page, host] = [await site.signedIn(ada), await site.newHost()]
  await page.context().clearCookies({ name: /^hwt_/ })
  await page.reload()
  expect(await footer(page)).toContain('Signed in as Ada.')

  await press(page, 'Sign out')
  await sees(page, 'You are signed out')
  await page.goBack()
  await page.getByLabel('User').waitFor()

  // Even after the browser has been closed.
  for (const { name, expires } of await page.context().cookies()) {
    if (name.startsWith('hwt_') && expires < 0) await page.context().clearCookies({ name })
  }
  await page.goto(host.link())
  await logIn(page, ben)
  expect(await footer(page)).toContain('Signed in as Ben.')

  await page.context().clearCookies({ name: /^hwt_.*session/ })
  await page.reload()
  expect(await footer(page)).toContain('Signed in as Ben.')
})

test('signing out in a second tab works too', async () => {
  const page = await site.signedIn(site.newUser('Ada'))
  const other = await page.context().newPage()
  await other.goto(page.url())
  for (const tab of [page, other]) {
    await press(tab, 'Sign out')
    expect(await tab.getByRole('heading').innerText()).toBe('You are signed out')
  }
})

test.each([
  ['blocked', 'Your account is blocked here'],
  ['refused', 'You were not signed in'],
])('a %s user can answer the same request with another account', async (how, words) => {
  const [first, host] = [site.newUser('Ada'), await site.newHost()]
  if (how === 'blocked') await site.command('block', '--user', first)
  // We cannot name a user by so long a sub.
  const page = await site.signedIn(how === 'blocked' ? first : 'x'.repeat(256), host.link())
  await sees(page, words)
  await follow(page, 'another account')
  await logIn(page, site.newUser('Ben'))
  expect((await host.allow(page)).status).toBe(200)
})

test.each([
  ['150 ms later', () => setTimeout(150)],
  ['once the host has its token', (redeemed) => redeemed],
])('a second click on Allow, %s, leaves the host with its one grant', async (_, between) => {
  const [user, host] = [site.newUser('Ada'), await site.newHost()]
  const page = await site.signedIn(user, host.link())
  const { x, y } = await page.getByRole('button', { name: 'Allow' }).boundingBox()
  // With the mouse itself, which does not wait for what the last click began.
  const click = () =>
    Promise.all([page.waitForRequest('**/consent/*'), page.mouse.click(x + 9, y + 9)])

  // A host takes the first code that reaches it. It answers late, so the button is still there.
  let tokens
  const redeemed = new Promise((resolve) => {
    site.onCode = (url) => {
      resolve((tokens ??= host.redeem(url)))
      return clickedTwice
    }
  })
  onTestFinished(() => void (site.onCode = undefined))
  const clickedTwice = click()
    .then(() => between(redeemed))
    .then(click)
  await clickedTwice
  await sees(page, /Back at the app|You have allowed this/)
  expect((await host.refresh(await redeemed)).status).toBe(200)
  await page.goto(`${site.origin}/grants`)
  expect(await page.getByRole('main').innerText()).not.toMatch(/allowed this \d|None yet/)
})

test('a double click picks a test user, and two issuers on one host keep their own sessions', async () => {
  const dev = await startDevIssuer(NOTES)
  onTestFinished(dev.stop)
  const page = await site.signedIn(site.newUser('Ada'))
  await page.goto(`${dev.origin}/grants`)
  // The issuer takes the first click, and the browser never gets that answer.
  let clicks = 0
  await page.route('**/login/callback*', async (route) => {
    if (clicks++) return route.continue()
    await fetch(route.request().url(), {
      headers: await route.request().allHeaders(),
      redirect: 'manual',
    })
    await route.fulfill({ status: 204 })
  })
  await Promise.all([
    page.waitForResponse('**/login/callback*'),
    press(page, 'alice reader, writer'),
  ])
  await press(page, 'alice reader, writer')
  expect(await footer(page)).toContain('Signed in as alice.')

  await page.context().clearCookies({ name: /^_session/ })
  await page.goto(`${site.origin}/grants`)
  expect(await footer(page)).toContain('Signed in as Ada.')
})

test("a second tab's sign-in keeps the first tab's form, and Enter answers nothing", async () => {
  const [user, host, first] = [site.newUser('Ada'), await site.newHost(), await site.newPage()]
  const second = await first.context().newPage()
  for (const tab of [first, second]) await tab.goto(host.link())
  await logIn(first, user)
  await first.getByLabel('Change your notes').uncheck()
  for (const field of ['Read your notes', 'Change your notes'])
    await first.getByLabel(field).press('Enter')
  await logIn(second, user)
  expect((await host.allow(first)).scope).toBe('roles:reader')
  expect((await host.allow(second)).scope).toBe('roles:reader roles:writer')
})

test("after another account's sign-in, the form says so, and keeps its ticks", async () => {
  const [host, ben] = [await site.newHost(), site.newUser('Ben')]
  const first = await site.signedIn(site.newUser('Ada'), host.link())
  await first.getByLabel('Change your notes').uncheck()
  const second = await first.context().newPage()
  await second.goto(`${site.origin}/login`)
  await logIn(second, ben)
  await press(first, 'Allow')
  expect(await first.getByRole('alert').innerText()).toContain('another account has signed in')
  expect(await footer(first)).toContain('Signed in as Ben.')
  expect((await host.allow(first)).scope).toBe('roles:reader')
  expect(
    jsonLines(await site.command('grants', '--json', '--agent', `client:${host.id}`)),
  ).toMatchObject([{ user: `user:${ben}` }])
})

test.each([
  ['an outage', '/token', 503],
  ['a 429', '/token', 429],
  ['a maintenance page', '/token', 200],
  ['an outage after the code is spent', '/me', 503],
])('%s at the provider is called that, and a reload then works', async (_, path, status) => {
  site.login.quirk = (ctx, next) =>
    ctx.path === path ? Object.assign(ctx, { body: '<html>Back soon</html>', status }) : next()
  onTestFinished(() => void (site.login.quirk = undefined))
  const page = await site.signedIn(site.newUser('Ada'))
  await sees(page, 'The login provider is down or busy')
  site.login.quirk = undefined
  await page.reload()
  expect(await footer(page)).toContain('Signed in as Ada.')
})

test.each([
  ['a no-break space', 'Ada\u00a0Example', 'Ada Example'],
  ['a Persian joiner', 'علی\u200cرضا', 'علی\u200cرضا'],
  ['a joiner that hides', 'A\u200cda\u202e', 'A\\u200cda\\u202e'],
  ['nothing', ' ', 'user:'],
])('a name with %s is shown as its reader needs', async (_, name, shown) => {
  const page = await site.signedIn(site.newUser(name), '/grants/')
  expect(await footer(page)).toContain(`Signed in as ${shown}`)
  await page.goto((await site.newHost(name)).link())
  expect(await page.getByRole('heading').innerText()).toContain(
    name.trim() ? shown : 'An unnamed app',
  )
})

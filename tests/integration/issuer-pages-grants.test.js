// /grants and /admin, over HTTPS behind nginx, on a phone.
import axe from 'axe-core'
import { expect, test } from 'vitest'
import { untilOnScreen } from '@hwt/test-support/browser'
import { notes } from '@hwt/test-support/code-flow'
import { ARCHIVE, NOTES, TOKEN_EXCHANGE } from '@hwt/test-support/issuer'
import { follow, logIn, PHONE, press, sees, usePages } from '@hwt/test-support/issuer-pages'

const DRAFTS = 'https://tools.example.com/drafts'
const resources = [NOTES, DRAFTS].map((id) => ({
  ...notes(id),
  name: undefined,
  subagents: id === NOTES,
}))
const site = usePages({ https: true, resources })

const onPhone = (user, path, options) => site.signedIn(user, path, { viewport: PHONE, ...options })
const cards = (page) => page.locator('section:has(h2)')
const officer = (path) => onPhone(site.newUser('Olga Officer', ['security']), path)

async function statusOf(page) {
  await untilOnScreen(page.getByRole('status'))
  return page.getByRole('status').innerText()
}

async function checkAccess(page) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate('axe.run({ preload: false })')
  expect(violations.map(({ id }) => id)).toEqual([])
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.width)
}

test('the cookies stay with our host, and a sign-out holds', async () => {
  const page = await onPhone(site.newUser('Ada'), '/grants', { javaScriptEnabled: false })
  await press(page, 'Sign out')
  await sees(page, 'You are signed out')
  const ours = (await page.context().cookies()).filter(({ name }) => name.includes('hwt_'))
  expect(ours.map(({ name, secure, httpOnly }) => [name.slice(0, 7), secure, httpOnly])).toEqual(
    Array(2).fill(['__Host-', true, true]),
  )
  await page.goBack()
  await page.getByLabel('User').waitFor()
})

test('a host that was allowed twice has one card, and Revoke says what ended and what remains', async () => {
  const [page, host] = [await onPhone(site.newUser('Ada')), await site.newHost()]
  const twice = [await host.connect(page), await host.connect(page)]
  const elsewhere = await host.connect(page, DRAFTS)
  await page.goto(`${site.origin}/grants`)
  expect((await cards(page).getByRole('heading').allInnerTexts()).sort()).toEqual([
    '“Test host” can use tools.example.com/drafts',
    '“Test host” can use tools.example.com/mcp',
  ])
  await cards(page).filter({ hasText: 'You allowed this 2 times' }).getByRole('button').click()
  expect(await statusOf(page)).toMatch(
    /no more tokens for tools.example.com\/mcp.*can still use tools.example.com\/drafts/,
  )
  const statuses = [...twice, elsewhere].map(async (one) => (await host.refresh(one)).status)
  expect(await Promise.all(statuses)).toEqual([400, 400, 200])
})

test('two hosts with one long name can be told apart, and so can the rights of one', async () => {
  const page = await onPhone(site.newUser('Ada'), '/grants', { colorScheme: 'dark' })
  const [one, other] = [
    await site.newHost('W'.repeat(90) + 1),
    await site.newHost('W'.repeat(90) + 2),
  ]
  await other.connect(page)
  await one.connect(page)
  await page.goto(one.link())
  await page.getByLabel('Change your notes').uncheck()
  await one.allow(page)
  await page.goto(`${site.origin}/grants`)
  await cards(page)
    .filter({ hasText: one.id })
    .getByRole('button', { name: 'Revoke all 2' })
    .click()
  expect(await statusOf(page)).toContain('Another app with the same name still has access')
  expect(await cards(page).innerText()).toContain(other.id)
})

test("a grant's limits and sub-agents show under it, for its user and for an officer", async () => {
  const [user, host] = [site.newUser('Ada', ['staff', 'security']), await site.newHost()]
  const page = await onPhone(user)
  await host.connect(page)
  const constraints = JSON.stringify({ read: { path: { under: '/plans' } } })
  await page.goto(`${host.link()}&${new URLSearchParams({ constraints })}`)
  let { access_token: token } = await host.allow(page)
  for (const subagent of ['research', 'summary']) {
    const subject = {
      subject_token: token,
      subject_token_type: 'urn:ietf:params:oauth:token-type:access_token',
    }
    const form = {
      grant_type: TOKEN_EXCHANGE,
      ...subject,
      resource: NOTES,
      scope: 'roles:reader',
      subagent,
    }
    token = (await host.post('/token', new URLSearchParams(form))).access_token
  }
  for (const [path, part] of [
    ['/grants', '.part'],
    [`/admin?user=${user}`, 'section'],
  ]) {
    await page.goto(site.origin + path)
    expect(await page.locator(part, { hasText: 'Sub-agents' }).innerText()).toMatch(
      /May.*\/plans.*Sub-agents.*research → summary\s+subagent:summary:.*as reader/s,
    )
    await checkAccess(page)
  }
})

test('an officer finds a user by name, blocks them, and sees who did it', async () => {
  const [user, host] = [site.newUser('Zoë Leaver'), await site.newHost('Her editor')]
  const own = await onPhone(user)
  const tokens = await host.connect(own)
  await own.goto(`${site.origin}/admin`)
  await sees(own, 'This page is for administrators')

  const page = await officer('/admin')
  await cards(page)
    .filter({ hasText: /“Her editor” can use.*Zoë Leaver/s })
    .waitFor()
  await page.getByLabel('Find a user').fill('zoe')
  await press(page, 'Find')
  await sees(page, 'Names with')
  await checkAccess(page)
  await follow(page, 'Zoë Leaver')
  await page.getByText('Revoke all, or block').click()
  await checkAccess(page)
  await press(page, 'Block')
  expect(await statusOf(page)).toBe('Blocked. Revoked 1 grant.')
  expect((await host.refresh(tokens)).error).toBe('invalid_grant')
  await own.goto(`${site.origin}/grants`)
  await sees(own, 'Your account is blocked here')

  await follow(page, 'Records')
  await cards(page)
    .filter({ hasText: /block.*Zoë Leaver.*by\s*Olga Officer/s })
    .waitFor()
  await cards(page)
    .filter({ hasText: /token.*Zoë Leaver.*→ “Her editor”/s })
    .waitFor()
  await checkAccess(page)
  const lines = await site.command('audit', '--user', user)
  expect(lines).toMatch(/ token .*userName="Zoë Leaver" {2}agentName="Her editor"/)
  expect(lines).toMatch(/ block .*by=user:u\d+ {2}byName="Olga Officer"/)

  await press(page, 'Unblock')
  expect(await statusOf(page)).toContain('Unblocked.')
  await follow(own, 'Use another account')
  await logIn(own, user)
  await sees(own, 'No agent can act for you')
})

test('another site can neither frame /admin nor post to it', async () => {
  const host = await site.newHost()
  const tokens = await host.connect(await onPhone(site.newUser('Ada')))
  const page = await officer(`/admin?agent=client:${host.id}`)
  const form = await page.locator('form:has([name=grant])').innerHTML()
  const admin = `${site.origin}/admin`
  const markup = `<iframe src="${admin}"></iframe><form method="post" action="${admin}">${form}</form>`
  await page.goto(`${site.app.origin}/?${new URLSearchParams({ page: markup })}`)
  expect(page.frames()[1].url()).toMatch(/^chrome-error:/)
  await press(page, 'Revoke')
  await sees(page, 'The form came from another site')
  expect((await host.refresh(tokens)).status).toBe(200)
})

test('a grant that a change of onward has made useless is not shown as live', async () => {
  const [user, host] = [site.newUser('Ada', ['staff', 'security']), await site.newHost()]
  const page = await onPhone(user)
  await host.connect(page, DRAFTS)
  await site.restart({ resources: [resources[0], { ...resources[1], onward: [ARCHIVE] }] })
  for (const path of ['/grants', `/admin?user=${user}`]) {
    await page.goto(site.origin + path)
    expect(await cards(page).last().innerText()).toMatch(/gets no more tokens.*Out of date/s)
    await checkAccess(page)
  }
  expect(await site.command('grants', '--user', user)).toMatch(
    / outdated +reason="the service now passes.*userName=Ada {2}agentName="Test host"/,
  )
})

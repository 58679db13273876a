// Stock MCP clients and a real browser, against the command, a real login and the example server.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import axe from 'axe-core'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { launchChromium, untilOnScreen } from '@hwt/test-support/browser'
import { flowSettings, testHost, USERS } from '@hwt/test-support/code-flow'
import { startCompanyLogin } from '@hwt/test-support/company-login'
import { connectHost, ISSUER_COMMAND, SDKS } from '@hwt/test-support/hosts'
import { expiryOf, seconds } from '@hwt/test-support/issuer'
import { ROOT, scratchFolder, startServer } from '@hwt/test-support/processes'
import { freePort, listen } from '@hwt/test-support/servers'
import { visitor } from '@hwt/test-support/visitor'

const PHONE = { width: 360, height: 740 }
const DESKTOP = { width: 1280, height: 800 }

let browser, folder, login, issuer, server, app, origin, resource, redirectUrl

async function restartIssuer(changes) {
  await issuer?.stop()
  const config = join(folder.path, 'issuer.json')
  const own = { port: Number(new URL(origin).port), revocationMaxAge: '1s' }
  writeFileSync(
    config,
    JSON.stringify({ ...flowSettings(origin, login, resource), ...own, ...changes }),
  )
  issuer = await startServer(process.execPath, [ISSUER_COMMAND, 'serve', '--config', config], {
    says: origin,
  })
}

beforeAll(async () => {
  folder = scratchFolder()
  browser = await launchChromium()
  // The host's own listener. It also serves whatever page a test asks for, as another site would.
  app = await listen((request, response) => {
    const page = new URL(request.url, app.origin).searchParams.get('page')
    response.writeHead(200, { 'content-type': 'text/html' }).end(page ?? 'Back at the app')
  })
  redirectUrl = `${app.origin}/callback`
  origin = `http://127.0.0.1:${await freePort()}`
  login = await startCompanyLogin({ issuerOrigin: origin, users: USERS })
  const port = await freePort()
  resource = `http://127.0.0.1:${port}/mcp`
  await restartIssuer()
  const example = join(ROOT, 'apps/example-mcp/dist/server.js')
  server = await startServer(process.execPath, [example], {
    env: { PORT: port, ISSUER: origin },
    port,
  })
})

afterAll(async () => {
  await Promise.all([
    browser?.close(),
    issuer?.stop(),
    server?.stop(),
    login?.close(),
    app?.close(),
  ])
  folder.remove()
})

async function newPage(options) {
  const context = await browser.newContext(options)
  onTestFinished(() => context.close())
  return context.newPage()
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).first().click()

async function signIn(page, url, user = 'ada') {
  await page.goto(String(url))
  await page.getByLabel('User').fill(user)
  await press(page, 'Sign in')
  await page.getByRole('heading', { level: 1 }).waitFor()
}

async function answerOf(page) {
  await page.waitForURL((url) => url.origin === app.origin)
  return new URL(page.url())
}

/** A newly registered client, and the URL to which it would send its user. */
async function newRequest(name = 'Test host') {
  const metadata = { client_name: name, redirect_uris: [redirectUrl] }
  const client = await testHost(fetch, [origin]).newClient(metadata)
  return { client, url: client.url({ resource, redirect_uri: redirectUrl }) }
}

test.each(Object.keys(SDKS))(
  'version %s of the SDK signs in, calls a tool, refreshes, and is cut off by the user',
  async (version) => {
    await restartIssuer({ tokenLifetime: '5s' })
    const page = await newPage({ javaScriptEnabled: false })
    async function approve(url) {
      await signIn(page, url)
      await press(page, 'Allow')
      return answerOf(page)
    }
    const { client, kept } = await connectHost(resource, {
      sdk: SDKS[version],
      approve,
      redirectUrl,
    })
    onTestFinished(() => client.close())
    const whoami = async () =>
      (await client.callTool({ name: 'whoami', arguments: {} })).content[0].text
    const chain = `user:ada → client:${kept.client.client_id}`
    expect(await whoami()).toBe(chain)

    // The next token lives long, so that only the revocation can end it.
    await restartIssuer()
    const first = kept.tokens.refresh_token
    while (kept.tokens.refresh_token === first) {
      await setTimeout(500)
      expect(await whoami()).toBe(chain)
    }
    expect(expiryOf(kept.tokens.access_token)).toBeGreaterThan(seconds() + 500)

    await page.goto(`${origin}/grants`)
    await page.getByText('Recent tokens').click()
    await page.getByText(chain).first().waitFor()
    await press(page, 'Revoke')
    await untilOnScreen(page.getByRole('status'))
    await vi.waitFor(() => expect(whoami()).rejects.toThrow(/unauthorized/i))
  },
)

test.each(Object.keys(SDKS))(
  'version %s of the SDK signs in and refreshes with a secret that it does not escape',
  async (version) => {
    const secret = 'q7+Zk/3%41 w=='
    await restartIssuer({ clients: [{ id: 'desk', redirectUris: [redirectUrl], secret }] })
    const person = visitor([origin, login.origin])
    const { client, kept } = await connectHost(resource, {
      sdk: SDKS[version],
      approve: async (url) =>
        (await person.submit(await person.openAs('ada', url), { answer: 'allow' })).left,
      redirectUrl,
      extras: { clientInformation: () => ({ client_id: 'desk', client_secret: secret }) },
    })
    onTestFinished(() => client.close())
    const first = kept.tokens.refresh_token
    kept.tokens.access_token = 'spoiled'
    const { content } = await client.callTool({ name: 'whoami', arguments: {} })
    expect(content[0].text).toBe('user:ada → client:desk')
    expect(kept.tokens.refresh_token).not.toBe(first)
  },
)

test('consent works by keyboard on a phone, and its error is in view', async () => {
  const page = await newPage({ javaScriptEnabled: false, viewport: PHONE })
  const { client, url } = await newRequest()
  await signIn(page, url)
  const type = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await type('Tab', 'Space', 'Tab', 'Space', 'Tab', 'Tab', 'Tab', 'Enter')
  await page.locator('[aria-invalid]:focus').waitFor()
  const { y, height } = await page.getByText('Tick at least one right').boundingBox()
  expect([y > 0, y + height < PHONE.height]).toEqual([true, true])

  await type('Space', 'Tab', 'Tab', 'ArrowUp', 'Tab', 'Tab', 'Enter')
  expect((await client.redeem(await answerOf(page))).scope).toBe('roles:reader')
})

test.each([
  ['light', DESKTOP],
  ['dark', PHONE],
])('the pages have no axe violation and fit their window in %s', async (colorScheme, viewport) => {
  const [page, other] = [
    await newPage({ colorScheme, viewport }),
    await newPage({ colorScheme, viewport }),
  ]
  async function check(one) {
    await one.evaluate(axe.source)
    const { violations } = await one.evaluate('axe.run({ preload: false })')
    expect(violations.map(({ id }) => id)).toEqual([])
    expect(await one.evaluate('document.documentElement.scrollWidth')).toBe(viewport.width)
    // The policy lets the style sheet through.
    expect(await one.evaluate('getComputedStyle(document.body).margin')).toBe('0px')
  }
  const { client, url } = await newRequest('W'.repeat(80))
  await signIn(page, url)
  await check(page)
  await press(page, 'Allow')
  await client.redeem(await answerOf(page))
  await page.goto(`${origin}/grants`)
  await page.getByText('Recent tokens').first().click()
  await check(page)
  await page.goto(`${origin}/authorize?client_id=nobody`)
  await check(page)
  await signIn(other, url, 'cy')
  await other.getByText('You have no role').waitFor()
  await check(other)
})

test('another site can neither frame the pages nor post to them', async () => {
  const page = await newPage()
  await signIn(page, (await newRequest()).url, 'ben')
  await press(page, 'Allow')
  await answerOf(page)
  await page.goto(`${origin}/grants`)
  // Even with the form token. Ports share cookies, so the browser sends the session too.
  const form = await page.locator('main form').evaluate((element) => element.innerHTML)
  const markup = `<iframe src="${origin}/grants"></iframe><form method="post" action="${origin}/grants">${form}</form>`
  await page.goto(`${app.origin}/?${new URLSearchParams({ page: markup })}`)
  expect(page.frames()[1].url()).toMatch(/^chrome-error:/)
  await press(page, 'Revoke')
  await page.getByText('Nothing was changed').waitFor()
  await page.getByRole('link').click()
  await page.getByRole('button', { name: 'Revoke' }).waitFor()
})

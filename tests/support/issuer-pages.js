// The real command, a login that keeps its own session, and Chromium, for tests of the issuer's pages.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { launchChromium } from './browser.js'
import { flowSettings, testHost } from './code-flow.js'
import { startCompanyLogin } from './company-login.js'
import { ISSUER_COMMAND } from './hosts.js'
import { NOTES } from './issuer.js'
import { run, scratchFolder, startServer } from './processes.js'
import { startNginxWith } from './proxies.js'
import { freePort, listen, testTls } from './servers.js'

export const PHONE = { width: 360, height: 740 }

export const press = (page, name) => page.getByRole('button', { name, exact: true }).first().click()
export const follow = (page, name) => page.getByRole('link', { name }).first().click()
export const sees = (page, words) => page.getByText(words).first().waitFor()

/** At the provider's own form, which fails if the provider does not ask. */
export async function logIn(page, user) {
  await page.getByLabel('User').fill(user)
  await press(page, 'Sign in')
  await page.getByRole('banner').waitFor()
}

async function startProxy(folder, tls, port, upstream) {
  for (const part of ['cert', 'key']) writeFileSync(join(folder, part), tls[part])
  const site = `server {
    listen 8080 ssl; ssl_certificate ${folder}/cert; ssl_certificate_key ${folder}/key;
    location / {
      proxy_pass http://127.0.0.1:3000;
      proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
    }
  }`
  return startNginxWith(site, { port, upstream })
}

/** For a file of tests. With `https`, nginx stands in front. The group `security` administers. */
export function usePages({ https = false, ...changes } = {}) {
  const site = { users: {} }
  let browser, folder, issuer, proxy, app, send, port
  const config = () => join(folder.path, 'issuer.json')

  site.restart = async (more) => {
    await issuer?.stop()
    const settings = flowSettings(site.origin, site.login)
    settings.login.admins = [{ when: { groups: 'security' } }]
    const own = { port, proxies: Number(https), limits: { registrationsPerHour: 1000 } }
    writeFileSync(config(), JSON.stringify({ ...settings, ...own, ...changes, ...more }))
    const args = [ISSUER_COMMAND, 'serve', '--config', config()]
    issuer = await startServer(process.execPath, args, { says: '\n' })
  }

  beforeAll(async () => {
    folder = scratchFolder()
    const tls = https && (await testTls())
    send = https ? tls.fetch : fetch
    port = await freePort()
    if (https) proxy = await startProxy(folder.path, tls, await freePort(), port)
    site.origin = https ? `https://127.0.0.1:${proxy.port}` : `http://127.0.0.1:${port}`
    site.login = await startCompanyLogin({ issuerOrigin: site.origin, users: site.users })
    // The host's own listener. It also serves whatever page a test asks for, as another site would.
    app = site.app = await listen(async (request, response) => {
      const url = new URL(request.url, app.origin)
      if (url.searchParams.has('code')) await site.onCode?.(url)
      response.writeHead(200, { 'content-type': 'text/html' })
      response.end(url.searchParams.get('page') ?? 'Back at the app')
    })
    ;[browser] = await Promise.all([launchChromium(), site.restart()])
  })

  afterAll(async () => {
    await Promise.all([
      browser?.close(),
      issuer?.stop(),
      proxy?.stop(),
      site.login?.close(),
      app?.close(),
    ])
    folder.remove()
  })

  return Object.assign(site, {
    command: async (...args) =>
      (await run(process.execPath, [ISSUER_COMMAND, ...args, '--config', config()])).stdout,

    /** Gives the `sub` of a user whom no other test has. */
    newUser(name, groups = ['staff']) {
      const sub = `u${Object.keys(site.users).length}`
      site.users[sub] = { name, groups }
      return sub
    },

    async newPage(options) {
      const context = await browser.newContext({ ignoreHTTPSErrors: https, ...options })
      onTestFinished(() => context.close())
      return context.newPage()
    },

    /** A browser in which the user has signed in at one of our pages. */
    async signedIn(user, path = '/grants', options = undefined) {
      const page = await site.newPage(options)
      await page.goto(new URL(path, site.origin).href)
      await logIn(page, user)
      return page
    },

    /** A newly registered host. `link` is where it sends its user. */
    async newHost(name = 'Test host') {
      const redirect = `${app.origin}/callback`
      const issuerClient = testHost(send, [site.origin])
      const client = await issuerClient.newClient({ client_name: name, redirect_uris: [redirect] })
      const link = (resource = NOTES) => client.url({ resource, redirect_uri: redirect })
      async function allow(page) {
        await press(page, 'Allow')
        await sees(page, 'Back at the app')
        return client.redeem(new URL(page.url()))
      }
      const connect = (page, resource) => page.goto(link(resource)).then(() => allow(page))
      return { ...client, link, allow, connect, post: issuerClient.post }
    },
  })
}

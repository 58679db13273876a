import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import axe from 'axe-core'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '@hwt/test-support/browser'
import { connectHost, SDKS } from '@hwt/test-support/hosts'
import { ROOT, startServer } from '@hwt/test-support/processes'
import { freePort, listen } from '@hwt/test-support/servers'

const EXAMPLE = join(ROOT, 'apps/example-files')
const SAMPLE = realpathSync(join(EXAMPLE, 'sample'))
const SOON = { timeout: 30_000 }

let example, browser, callback, resource, issuer

beforeAll(async () => {
  const env = { PORT: await freePort(), ISSUER_PORT: await freePort() }
  example = await startServer(process.execPath, [join(EXAMPLE, 'dist/main.js')], {
    env,
    says: '/grants',
  })
  resource = /MCP host: (\S+)/.exec(example.output.stdout)[1]
  issuer = `http://127.0.0.1:${env.ISSUER_PORT}`
  callback = await listen((_, response) => response.end('Back at the host'))
  browser = await launchChromium()
})
afterAll(() => Promise.all([example?.stop(), browser?.close(), callback?.close()]))

async function newPage(options) {
  const context = await browser.newContext({ viewport: { width: 360, height: 740 }, ...options })
  onTestFinished(() => context.close())
  return context.newPage()
}

async function answerOf(page) {
  await page.waitForURL(`${callback.origin}/**`)
  return new URL(page.url())
}

async function connect(sdk, approve, extras) {
  const redirectUrl = `${callback.origin}/callback`
  const host = await connectHost(resource, { sdk, approve, redirectUrl, extras })
  onTestFinished(() => host.client.close())
  return host
}

test.each(Object.keys(SDKS))(
  'with version %s of the SDK, a user gives one folder, takes it back, and gives another',
  async (version) => {
    const page = await newPage({ javaScriptEnabled: false })
    const allow = (folder) => async (url) => {
      await page.goto(url.href)
      if ((await page.title()).includes('test user'))
        await page.getByRole('button', { name: 'alice' }).click()
      await page.getByLabel('Read one folder').check()
      await page.getByLabel('Which folder').fill(` ${SAMPLE}/${folder}/ `)
      await page.getByRole('button', { name: 'Allow' }).click()
      return answerOf(page)
    }
    const read = ({ client }, path) =>
      client.callTool({ name: 'read_text_file', arguments: { path: `${SAMPLE}/${path}` } })
    const refusedOutside = (folder) => ({
      isError: true,
      content: [{ text: expect.stringContaining(`a path under "${SAMPLE}/${folder}"`) }],
    })
    async function revoke() {
      await page.goto(`${issuer}/grants`)
      await page.getByRole('button', { name: 'Revoke' }).first().click()
      await page.getByRole('status').waitFor()
    }

    const first = await connect(SDKS[version], allow('reports'))
    const { tools } = await first.client.listTools()
    expect(tools.map(({ name }) => name).sort()).toEqual(['list_directory', 'read_text_file'])
    expect((await read(first, 'reports/q3.txt')).content[0].text).toContain('Sales rose')
    for (const path of ['recipes/bread.txt', 'reports/../recipes/bread.txt'])
      expect(await read(first, path)).toMatchObject(refusedOutside('reports'))

    await page.goto(`${issuer}/grants`)
    expect(await page.locator('main').innerText()).toContain(`Which folder: ${SAMPLE}/reports`)
    await revoke()
    const works = () =>
      read(first, 'reports/q3.txt').then(
        ({ isError }) => !isError,
        () => false,
      )
    await expect.poll(works, SOON).toBe(false)

    // The same host, with the registration that it has kept.
    const { client: registration } = first.kept
    const second = await connect(SDKS[version], allow('recipes'), {
      clientInformation: () => registration,
    })
    expect((await read(second, 'recipes/bread.txt')).content[0].text).toContain('Flour')
    expect(await read(second, 'reports/q3.txt')).toMatchObject(refusedOutside('recipes'))
    await revoke()
  },
)

test('on a phone and by keyboard, a wrong answer is shown beside its field, and Enter answers nothing', async () => {
  const page = await newPage()
  const { keyboard } = page
  const folder = page.getByLabel('Which folder')
  async function approve(url) {
    await page.goto(url.href)
    await page.getByRole('button', { name: 'bob' }).click()
    await page.getByLabel('For how long').selectOption('1 hour')
    expect(await folder.isVisible()).toBe(false)
    await page.getByRole('radio', { checked: true }).focus()
    for (const key of ['ArrowDown', 'Tab']) await keyboard.press(key)
    await keyboard.type('/etc')
    for (const key of ['Enter', 'Tab', 'Tab', 'Tab', 'Enter']) await keyboard.press(key)

    await page.locator('[aria-invalid]:focus').waitFor()
    expect(await page.locator('.fields .error').innerText()).toContain(`Type ${SAMPLE} or a path`)
    expect([await folder.inputValue(), await page.getByLabel('For how long').inputValue()]).toEqual(
      ['/etc', '3600'],
    )
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360)
    await page.evaluate(axe.source)
    expect((await page.evaluate('axe.run({ preload: false })')).violations).toEqual([])

    await folder.fill(`${SAMPLE}/reports`)
    await page.getByRole('button', { name: 'Allow' }).click()
    return answerOf(page)
  }
  const { client } = await connect(SDKS[2], approve)
  expect((await client.listTools()).tools).toHaveLength(2)
})

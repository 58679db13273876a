import { join } from 'node:path'
import axe from 'axe-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { chain, key, PHONE, usePlayground } from '@hwt/test-support/playground'
import { ROOT, run, startServer } from '@hwt/test-support/processes'
import { freePort } from '@hwt/test-support/servers'
import { claims, jwksOf, mint, testKey } from '@hwt/test-support/tokens'

const open = usePlayground()

const long = 'W'.repeat(400)
const deep = Array.from({ length: 30 }).reduce((inner) => ({ inner }), long)

/** Each follows from the one before it. */
const STATES = {
  example: () => undefined,
  cheated: (ui) => ui.replacing(() => ui.click('Try to cheat')),
  'ten hops': (ui) => ui.verify(claims({ del: chain(10) })),
  assumed: (ui) => ui.trust({ issuer: '' }),
  'long values': (ui) =>
    ui.paste(
      mint(
        key,
        claims({ iss: `https://${long.toLowerCase()}`, sub: long, aud: long, [long]: deep }),
        {
          kid: long,
        },
      ),
    ),
  escapes: (ui) => ui.verify(claims({ sub: '\u202e\0' }), { expires: Number.MAX_SAFE_INTEGER }),
  'private key': (ui) => ui.paste('-----BEGIN PRIVATE KEY-----'),
  refused: (ui) => ui.paste(mint(testKey())),
  'bad keys': (ui) => ui.trust({ jwks: long }),
  async discovery(ui) {
    await ui.source('Discovery')
    await ui.click('Fetch keys')
    await ui.message('discover')
  },
  empty: (ui) => ui.click('Clear'),
}

async function eachState(ui, measure) {
  const found = []
  for (const [name, enter] of Object.entries(STATES)) {
    await enter(ui)
    await ui.verdict()
    found.push(...(await measure()).map((fault) => `${name}: ${fault}`))
  }
  return found
}

describe('every state of the page', () => {
  it.each([
    ['light, on a desktop', { colorScheme: 'light' }],
    ['dark, on a phone', { colorScheme: 'dark', ...PHONE }],
  ])(
    'has no axe violation in %s',
    async (_, options) => {
      const ui = await open(options)
      await ui.page.evaluate(axe.source)
      const found = await eachState(ui, async () => {
        // With `preload`, axe fetches the style sheet, which the page's policy forbids.
        const { violations } = await ui.page.evaluate('axe.run({ preload: false })')
        return violations.flatMap(({ id, nodes }) =>
          nodes.map(({ target }) => `${id} at ${target}`),
        )
      })
      expect(found).toEqual([])
    },
    300_000,
  )

  it.each([360, 768, 900])('fits %d px without sideways scroll', async (width) => {
    const ui = await open({ ...PHONE, viewport: { width, height: 740 } })
    const overflowing = (all, limit) =>
      all
        .filter((one) => one.scrollWidth > Math.min(one.clientWidth, limit))
        .map((one) => one.id || one.className || one.tagName)
    const boxes = ui.page.locator('html, .card, #verdict, #claims, .editor')
    expect(await eachState(ui, () => boxes.evaluateAll(overflowing, width))).toEqual([])
  })
})

it('has the verdict on a phone’s first screen, and each answer in sight', async () => {
  const ui = await open({ ...PHONE, viewport: { width: 360, height: 640 } })
  await ui.onScreen('#verdict')
  await ui.replacing(() => ui.click('Try to cheat'))
  await ui.onScreen('#cheat-message:not(:empty)')
  await ui.click('Add hop')
  await ui.onScreen('#hop-message:not(:empty)')
  await ui.replacing(() => ui.click('Sign token'))
  await ui.onScreen('#verdict')
  await ui.replacing(() => ui.click('Add hop'))
  await ui.onScreen('#hop-message:not(:empty)')
})

it('says on a phone why a key set fails, beside the key set', async () => {
  const ui = await open({ ...PHONE, viewport: { width: 360, height: 560 } })
  await ui.paste(mint(key))
  await ui.click('Choose what to trust')
  for (const [jwks, reason] of [
    ['{ keys', 'Key set: this is not JSON'],
    ['null', 'it is not a JWK Set'],
    [JSON.stringify(jwksOf(testKey('another'))), key.kid],
    [JSON.stringify(jwksOf(testKey())), 'signature'],
  ]) {
    await ui.page.locator('#jwks').fill(jwks)
    await ui.onScreen(`#trust-message:has-text("${reason}")`)
    await ui.onScreen('#jwks')
    expect(await ui.text('#verdict-detail')).toContain(reason)
  }
  await ui.page.locator('#jwks').fill(JSON.stringify(jwksOf(key)))
  await ui.verdict()
  expect(await ui.text('#trust-message')).toBe('')
})

it.each([
  ['a phone', PHONE, 'auto'],
  ['a phone whose browser has no scroll anchoring', PHONE, 'none'],
  ['a desktop', {}, 'auto'],
])('keeps “Try to cheat” in its place in every frame, on %s', async (_, options, anchoring) => {
  const ui = await open(options)
  await ui.page.locator('#cheat-form button').evaluate((button, overflowAnchor) => {
    Object.assign(button.ownerDocument.body.style, { overflowAnchor })
    button.scrollIntoView({ block: 'center' })
    globalThis.tops = []
    const watch = () => {
      globalThis.tops.push(button.getBoundingClientRect().top)
      globalThis.requestAnimationFrame(watch)
    }
    watch()
  }, anchoring)
  for (const index of [0, 1, 2, 3, 0]) {
    await ui.field('last agent tries to').selectOption({ index })
    await ui.replacing(() => ui.click('Try to cheat'))
    await ui.onScreen('#cheat-message:not(:empty)')
  }
  const tops = await ui.page.evaluate('tops')
  // Scrolling goes by whole pixels.
  expect(Math.max(...tops) - Math.min(...tops)).toBeLessThan(4)
})

it('follows the system’s light or dark scheme', async () => {
  const ui = await open()
  const brightness = async (colorScheme) => {
    await ui.page.emulateMedia({ colorScheme })
    const colour = await ui.page.evaluate('getComputedStyle(document.body).backgroundColor')
    return Number(colour.match(/\d+/)[0])
  }
  expect(await brightness('light')).toBeGreaterThan(220)
  expect(await brightness('dark')).toBeLessThan(40)
})

it('works by keyboard alone, with the focus in sight', async () => {
  const ui = await open()
  const { keyboard } = ui.page
  async function tabTo(selector) {
    for (let presses = 0; !(await ui.page.locator(`${selector}:focus`).count()); presses++) {
      expect(presses).toBeLessThan(40)
      await keyboard.press('Tab')
    }
    const outline = await ui.page
      .locator(selector === '#token' ? '.editor' : selector)
      .evaluate((one) => globalThis.getComputedStyle(one).outline)
    expect(outline).toMatch(/solid 2px/)
  }
  async function typeIn(selector, text) {
    await tabTo(selector)
    await keyboard.press('ControlOrMeta+a')
    await keyboard.insertText(text)
  }

  await typeIn('#keys-issuer', 'https://mine.example')
  await keyboard.press('Enter')
  await ui.message('keys')
  await tabTo('#sign-form button')
  await ui.replacing(() => keyboard.press('Space'))
  expect(await ui.page.locator('#token:focus').count()).toBe(1)
  await typeIn('#hop-actor', 'svc:keyboard')
  await ui.replacing(() => keyboard.press('Enter'))
  expect(await ui.texts('#chain .iss')).toEqual(['https://mine.example', 'https://mine.example'])

  await tabTo('#source-page')
  await keyboard.press('ArrowRight')
  await typeIn('#jwks', JSON.stringify(key.jwk))
  await typeIn('#token', mint(key))
  expect(await ui.verdict()).toBe('Signature matches, issuer and audience assumed')
  await tabTo('#source-pasted')
  await keyboard.press('ArrowRight')
  await tabTo('#discover')
  await keyboard.press('Enter')
  expect(await ui.message('discover')).toContain('Nothing was fetched')
})

it('is served on loopback by its start script, which says when the port is taken', async () => {
  const port = await freePort()
  const command = [process.execPath, [join(ROOT, 'apps/playground/scripts/serve.js')]]
  const env = { PORT: String(port) }
  const server = await startServer(...command, { port, env })
  onTestFinished(server.stop)
  const url = `http://127.0.0.1:${port}/`
  const ui = await open({ url })
  expect(await ui.verdict()).toBe('Verified')
  expect(server.output.stdout).toContain(url)
  expect(await run(...command, { env })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Cannot serve the playground: .*in use/),
  })
})

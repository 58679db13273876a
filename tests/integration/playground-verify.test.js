import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { chain, key, PHONE, STEPS, usePlayground } from '@hwt/test-support/playground'
import { ROOT, run, scratchFolder } from '@hwt/test-support/processes'
import { AGENT, API, AUTH, claims, jwksOf, mint, NOW, testKey } from '@hwt/test-support/tokens'

const open = usePlayground()

/** Every step before `name` passed, and none after it ran. */
function stoppedAt(name, status) {
  const stop = name ? STEPS.indexOf(name) : Infinity
  const ran = STEPS.map((step, i) => [step, i < stop ? 'Passed' : i > stop ? 'Not run' : status])
  const rest = ['Delegates', 'Root', 'Proofs', 'Rights', 'State'].map((step) => [step, 'Not run'])
  return Object.fromEntries([...ran, ...rest])
}

const withClaims = (changes) => mint(key, claims(changes))

describe('the steps', () => {
  it('all pass for a good token, but for those that the page does not run', async () => {
    const ui = await open()
    await ui.verify(claims())
    expect(await ui.verdict()).toBe('Verified')
    expect(Object.entries(await ui.steps())).toEqual(Object.entries(stoppedAt()))
  })

  it.each([
    ['too_large', 401, 'Format', withClaims({ note: 'x'.repeat(9000) })],
    ['malformed', 401, 'Format', `${mint(key)}.more`],
    ['expired', 401, 'Expiry', mint(key, claims(), { expires: NOW - 1 })],
    ['unsupported_codec', 401, 'Payload', mint(key, claims(), { format: 'yaml' })],
    ['invalid_payload', 401, 'Payload', mint(key, [1])],
    ['invalid_issuer', 401, 'Issuer', withClaims({ iss: `${AUTH}/` })],
    ['untrusted_issuer', 401, 'Issuer', withClaims({ iss: AGENT })],
    ['unknown_key', 401, 'Key', mint(testKey('k2'))],
    ['invalid_signature', 401, 'Signature', mint(testKey())],
    ['invalid_claims', 403, 'Claims', withClaims({ sub: 1 })],
    ['audience_mismatch', 403, 'Audience', withClaims({ aud: AGENT })],
    ['audience_array_not_permitted', 403, 'Audience', withClaims({ aud: [API] })],
    ['delegation_too_deep', 403, 'Chain', withClaims({ del: chain(11) })],
    ['delegation_invalid', 403, 'Chain', withClaims({ del: 'nobody' })],
    ['delegation_cycle', 403, 'Chain', withClaims({ del: [{ iss: AUTH, sub: 'user:1' }] })],
  ])('show %s (%d) at %s', async (code, status, step, token) => {
    const ui = await open()
    await ui.trust()
    await ui.paste(token)
    expect(await ui.steps()).toEqual(stoppedAt(step, 'Failed'))
    expect(await ui.texts('#verdict code, #steps code')).toEqual(
      Array(2).fill(`${code} · HTTP ${status}`),
    )
    expect(await ui.texts('.badge')).toEqual(Array(3).fill('Not verified'))
    const settingsMatter = /untrusted|key|signature|audience/.test(code)
    expect(await ui.page.locator('#to-trust').isVisible()).toBe(settingsMatter)
  })

  it('wait for keys when the page has none for the issuer', async () => {
    const ui = await open()
    await ui.paste(withClaims({ iss: 'https://other.example' }))
    expect(await ui.verdict()).toBe('Not verified')
    expect(await ui.steps()).toEqual(stoppedAt('Issuer', 'Needs keys'))
    expect(await ui.texts('#trusted dd')).toEqual([])
    await ui.click('Choose what to trust')
    expect(await ui.page.locator('#source-pasted:checked:focus').count()).toBe(1)
  })
})

describe('what is trusted', () => {
  it('can be chosen on a phone for a token from the CLI, whose issuer has the example’s name', async () => {
    const { path: cwd, remove } = scratchFolder()
    onTestFinished(remove)
    const hwt = (line) =>
      run(process.execPath, [join(ROOT, 'apps/cli/dist/main.js'), ...line.split(' ')], { cwd })
    const signer = `--keys keys.json --issuer ${AUTH}`
    await hwt('keygen --out keys.json')
    await hwt(`publish ${signer} --out site`)
    const signed = await hwt(`sign ${signer} --sub user:4503 --aud ${API} --role editor`)

    const ui = await open(PHONE)
    await ui.page.clock.setFixedTime(Date.now())
    await ui.paste(signed.stdout)
    expect(await ui.verdict()).toBe('Not verified')
    await ui.click('Choose what to trust')
    await ui.onScreen('#jwks')
    const published = await readFile(join(cwd, 'site/.well-known/hwt-keys.json'), 'utf8')
    await ui.page.locator('#jwks').fill(published)
    await ui.field('Expected issuer').fill(AUTH)
    await ui.field('Expected audience').fill(API)
    await ui.field('Hidden data').focus()
    await ui.onScreen('#trust-badge:text-is("Verified")')
    expect(await ui.verdict()).toBe('Verified')
  })

  it.each([
    [{ issuer: '' }, 'issuer', ['from the token', 'expected'], ['Assumed', 'Passed']],
    [{ audience: '' }, 'audience', ['expected', 'from the token'], ['Passed', 'Assumed']],
    [
      { issuer: '', audience: '' },
      'issuer and audience',
      ['from the token', 'from the token'],
      ['Assumed', 'Assumed'],
    ],
  ])('is not called verified with %o', async (blank, assumed, tags, [Issuer, Audience]) => {
    const ui = await open()
    await ui.trust(blank)
    await ui.paste(mint(key))
    expect(await ui.verdict()).toBe(`Signature matches, ${assumed} assumed`)
    expect(await ui.texts('#trusted .origin')).toEqual([AUTH, API])
    expect(await ui.texts('#trusted .tag')).toEqual(tags)
    expect(await ui.steps()).toEqual({ ...stoppedAt(), Issuer, Audience })
    expect(await ui.texts('.badge')).toEqual(Array(3).fill('Trust assumed'))
  })

  it('says when a token names no audience', async () => {
    const ui = await open()
    await ui.verify(claims({ aud: undefined }))
    expect(await ui.texts('#trusted dd')).toContain('The token names none')
  })

  it('drops the example’s audience with its keys, and keeps one that was typed', async () => {
    const ui = await open()
    await ui.source('Pasted keys')
    expect(await ui.field('Expected audience').inputValue()).toBe('')
    await ui.field('Expected audience').fill(AGENT)
    await ui.source('Discovery')
    expect(await ui.field('Expected audience').inputValue()).toBe(AGENT)
  })

  it('holds a pasted token to nothing that the page filled in for another', async () => {
    const ui = await open()
    const expected = () => Promise.all(['#audience', '#root'].map((id) => ui.page.inputValue(id)))
    const example = await ui.token()
    await ui.field('Sign as').selectOption(AGENT)
    await ui.field('Claims to sign').fill(JSON.stringify(claims({ iss: undefined, aud: AGENT })))
    await ui.replacing(() => ui.click('Sign token'))
    const own = await ui.token()
    await ui.replacing(() => ui.click('New example'))

    await ui.paste(own)
    expect([await ui.verdict(), ...(await expected())]).toEqual(['Verified', AGENT, ''])
    await ui.paste(example)
    expect([await ui.verdict(), ...(await expected())]).toEqual(['Verified', API, AUTH])
    await ui.paste(withClaims({ aud: AGENT }))
    expect(await expected()).toEqual(['', ''])

    await ui.field('Expected audience').fill(API)
    await ui.paste(own)
    expect(await ui.verdict()).toBe('Refused: audience')
  })

  it('includes pasted metadata', async () => {
    const ui = await open()
    await ui.verify(claims({ aud: [AGENT, API] }))
    await ui.field('Metadata').fill('{ "aud_array_permitted": true, "aud_required": true }')
    expect(await ui.verdict()).toBe('Verified')
    await ui.paste(withClaims({ aud: undefined }))
    expect(await ui.steps()).toEqual(stoppedAt('Audience', 'Failed'))
    expect(await ui.text('#verdict code')).toBe('audience_required · HTTP 403')
  })

  it('includes hidden data', async () => {
    const ui = await open()
    await ui.verify(claims(), { hidden: { device: 7 } })
    expect(await ui.verdict()).toBe('Refused: signature')
    await ui.field('Hidden data').fill('{ "device": 7 }')
    expect(await ui.verdict()).toBe('Verified')
  })

  it.each([
    [{ jwks: '{ keys' }, 'Key set: this is not JSON'],
    [{ jwks: 'null' }, 'it is not a JWK Set'],
    [{ jwks: JSON.stringify({ keys: [{ ...key.jwk, d: 'AA' }] }) }, 'it has private members'],
    [{ issuer: `${AUTH}/login` }, 'must have no path'],
  ])('names what is wrong with the settings (%#)', async (settings, cause) => {
    const ui = await open()
    await ui.paste(mint(key))
    await ui.trust(settings)
    expect(await ui.verdict()).toBe('Not verified')
    expect(await ui.message('trust')).toContain(cause)
  })

  it('reports a key that it skips, and uses the rest', async () => {
    const ui = await open()
    await ui.paste(mint(key))
    await ui.trust({ jwks: JSON.stringify(jwksOf({ jwk: { kid: 'old', alg: 'RS256' } }, key)) })
    expect(await ui.verdict()).toBe('Verified')
    expect(await ui.message('trust')).toContain('The key “old” is skipped')
  })
})

describe('a slow check', () => {
  /** Holds back the next answer of WebCrypto's `verify` until `release()`. */
  const HOLD = `{
    const { verify } = SubtleCrypto.prototype
    crypto.subtle.verify = async function (...args) {
      delete this.verify
      const answer = await verify.apply(this, args)
      await new Promise((resolve) => (window.release = resolve))
      return answer
    }
  }`
  async function hold(ui, act) {
    await ui.page.evaluate(HOLD)
    await act()
    await expect
      .poll(() => ui.page.evaluate('typeof release'), { timeout: 30_000 })
      .toBe('function')
  }
  const release = (ui) =>
    ui.page.evaluate('release(), new Promise((done) => setTimeout(done, 100))')

  it('shows neither the last token’s result meanwhile, nor its own for the next token', async () => {
    const ui = await open()
    await ui.verify(claims())
    await hold(ui, () => ui.field('Encoded token').fill(withClaims({ sub: 'user:2' })))
    expect(await ui.text('#verdict-title')).toBe('Checking…')
    expect(await ui.texts('.badge')).toEqual(Array(3).fill('Not verified'))
    expect(new Set(await ui.texts('#steps .status'))).toEqual(new Set(['Not run']))
    await ui.paste(mint(testKey()))
    await release(ui)
    expect(await ui.verdict()).toBe('Refused: signature')
  })

  it('does not let a hop overwrite a token that was pasted meanwhile', async () => {
    const ui = await open()
    await hold(ui, () => ui.click('Add hop'))
    await ui.paste('hwt.')
    await release(ui)
    expect(await ui.message('hop')).toBe('The token changed meanwhile, so no hop was added.')
    expect(await ui.token()).toBe('hwt.')
  })
})

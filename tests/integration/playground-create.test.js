import { cbor } from '@hwt/codec-cbor'
import { jx } from '@hwt/codec-jx'
import { msgpack } from '@hwt/codec-msgpack'
import { createVerifier, inspectToken } from '@hwt/hwtr'
import { describe, expect, it } from 'vitest'
import { key, usePlayground } from '@hwt/test-support/playground'
import { AGENT, API, AUTH, claims, mint, NOW, rbac } from '@hwt/test-support/tokens'

const open = usePlayground()
const codecs = [jx, cbor, msgpack]
const read = async (ui) => inspectToken(await ui.token(), { codecs })
const sign = (ui) => ui.replacing(() => ui.click('Sign token'))
const addHop = (ui) => ui.replacing(() => ui.click('Add hop'))

describe('creating keys and signing', () => {
  it.each([
    ['Ed25519', 'j', 'EdDSA'],
    ['ECDSA-P256', 'jx', 'ES256'],
    ['ECDSA-P384', 'cb', 'ES384'],
    ['ECDSA-P521', 'mp', 'ES512'],
  ])('signs with %s in %s, and the token verifies outside the page', async (type, format, alg) => {
    const ui = await open()
    const issuer = 'https://mine.example'
    await ui.field('Issuer origin').fill('https://Mine.example/')
    await ui.field('Key type').selectOption(type)
    await ui.click('Create keys')
    expect(await ui.message('keys')).toBe(`${issuer} now signs with a new ${type} key.`)
    await ui.field('Format').selectOption(format)
    await ui.field('Seconds').fill('60')
    await sign(ui)
    expect(await ui.verdict()).toBe('Verified')
    expect((await read(ui)).fields.format).toBe(format)

    const jwks = JSON.parse(await ui.field('Public key set').inputValue())
    expect(jwks.keys).toMatchObject([{ alg }])
    const issuers = [{ issuer, jwks }]
    const verifier = await createVerifier({ audience: API, issuers, codecs, now: () => NOW * 1000 })
    expect(await verifier.verify(await ui.token())).toMatchObject({
      ok: true,
      expires: NOW + 60,
      data: { iss: issuer, sub: 'user:4503' },
    })
  })

  it('keeps an issuer’s earlier key when it gets another', async () => {
    const ui = await open()
    const before = await read(ui)
    await ui.field('Issuer origin').fill(before.unverified.iss)
    await ui.field('Key type').selectOption('ECDSA-P256')
    await ui.click('Create keys')
    await ui.message('keys')
    expect(await ui.verdict()).toBe('Verified')
    await sign(ui)
    expect((await read(ui)).fields.kid).not.toBe(before.fields.kid)
  })

  it('refuses an origin that is not HTTPS', async () => {
    const ui = await open()
    await ui.field('Issuer origin').fill('mine.example')
    await ui.click('Create keys')
    expect(await ui.message('keys')).toContain('must be an HTTPS origin')
  })

  const withLongId = JSON.stringify(claims()).replace('{', '{"id":9007199254740993,')

  it.each([
    ['{ sub', 'Claims: this is not JSON'],
    ['', 'must be a plain object'],
    ['{ "authz": "RBAC/1.0.2" }', 'sub must be a non-empty string'],
    [withLongId, 'codec j cannot carry'],
  ])('refuses the claims %j, and loses nothing', async (text, cause) => {
    const ui = await open()
    const token = await ui.token()
    await ui.field('Claims to sign').fill(text)
    await ui.click('Sign token')
    expect(await ui.message('sign')).toContain(cause)
    expect([await ui.token(), await ui.field('Claims to sign').inputValue()]).toEqual([token, text])
  })

  it('signs a long integer without rounding it', async () => {
    const ui = await open()
    await ui.field('Claims to sign').fill(withLongId)
    await ui.field('Format').selectOption('cb')
    await sign(ui)
    expect((await read(ui)).unverified.id).toBe(9007199254740993n)
  })
})

describe('adding a hop', () => {
  it('records the subject, narrows its rights and keeps its expiry', async () => {
    const ui = await open()
    const { unverified: subject, fields } = await read(ui)
    await ui.page.clock.setFixedTime((NOW + 100) * 1000)
    await ui.field('Delegate to').fill('svc:mailer')
    await ui.field('Exchanged at').selectOption(AGENT)
    await ui.field('For audience').fill('https://mail.example')
    await ui.field('Keep only').fill('roles:viewer')
    await addHop(ui)
    expect(await ui.verdict()).toBe('Verified')
    expect(await read(ui)).toMatchObject({
      fields: { expires: fields.expires },
      unverified: {
        iss: AGENT,
        sub: 'svc:mailer',
        aud: 'https://mail.example',
        authz: [rbac('viewer'), ...subject.authz.slice(1)],
        del: [...subject.del, { iss: subject.iss, sub: subject.sub, tid: subject.tid }],
      },
    })
  })

  it('takes a pasted token that verifies, and keeps its format', async () => {
    const ui = await open()
    await ui.verify(cbor.encode(claims()), { format: 'cb' })
    await addHop(ui)
    expect(await ui.verdict()).toBe('Verified')
    expect(await read(ui)).toMatchObject({
      fields: { format: 'cb' },
      unverified: { del: [{ iss: AUTH, sub: 'user:1' }] },
    })
  })

  it('adds the limit that the page suggests, and shows it at the new hop', async () => {
    const ui = await open()
    const limit = await ui.field('Add a limit').getAttribute('placeholder')
    await ui.field('Add a limit').fill(limit)
    await addHop(ui)
    expect(await ui.verdict()).toBe('Verified')
    expect((await read(ui)).unverified.authz.at(-1).actions).toEqual(JSON.parse(limit))
    expect((await ui.texts('.holder .limit')).at(-1)).toContain('/reports/public/q1')
    expect(await ui.field('Add a limit').inputValue()).toBe('')
  })

  it('names the claims that it leaves out', async () => {
    const ui = await open()
    await ui.verify(claims({ plan: 'pro', email: 'ada@example.com' }))
    await addHop(ui)
    expect(await ui.message('hop')).toMatch(/so it left out: plan, email\.$/)
  })

  it('goes on to ten hops, and no further', async () => {
    const ui = await open()
    for (let hops = 2; hops < 10; hops++) await addHop(ui)
    expect(await ui.verdict()).toBe('Verified')
    expect(await ui.text('#chain-note')).toMatch(/^10 hops/)
    await ui.click('Add hop')
    expect(await ui.message('hop')).toMatch(/^This chain has as many hops as are allowed/)
  })

  it.each([
    [
      'A hop can keep only rights that the token has: .*admin',
      (ui) => ui.field('Keep only').fill('roles:admin'),
    ],
    ['“Keep only” takes terms such as roles:viewer', (ui) => ui.field('Keep only').fill('admin')],
    [
      'svc:publisher is already in this chain',
      (ui) => ui.field('Delegate to').fill('svc:publisher'),
    ],
    [
      'Only a token that verifies .* The verdict says why',
      (ui) => ui.field('Expected audience').fill(AGENT),
    ],
    ['Fill in “Delegate to”', (ui) => ui.field('Delegate to').fill(' ')],
    ['Fill in .* “For audience”', (ui) => ui.field('For audience').fill(' ')],
    ['Limit: this is not JSON', (ui) => ui.field('Add a limit').fill('pay')],
    [
      'No hop was added: .*pay.*amount',
      (ui) => ui.field('Add a limit').fill('{ "pay": { "amount": { "most": 5 } } }'),
    ],
    ['Only a token that verifies', (ui) => ui.paste(mint(key))],
  ])('is refused with %s', async (cause, prepare) => {
    const ui = await open()
    await prepare(ui)
    const token = await ui.token()
    await ui.click('Add hop')
    expect(await ui.message('hop')).toMatch(new RegExp(`^${cause}[^_]*$`))
    expect(await ui.token()).toBe(token)
  })
})

it('loads three files, and then leaves nothing on the network, in the URL or in storage', async () => {
  const ui = await open()
  await ui.click('Create keys')
  await ui.message('keys')
  await sign(ui)
  await addHop(ui)
  await ui.verify(claims())
  await ui.source('Discovery')
  await ui.field('Expected issuer').press('Enter')
  await ui.verdict()
  expect(ui.loaded.sort()).toEqual(['', 'main.js', 'style.css'].map((file) => ui.url + file))
  expect(ui.requests).toEqual([])
  expect(ui.page.url()).toBe(ui.url)
  const stored = await ui.page.context().storageState({ indexedDB: true })
  expect(stored).toEqual({ cookies: [], origins: [] })
  expect(await ui.page.evaluate('[sessionStorage.length, history.state]')).toEqual([0, null])
})

// The manual's tables of options, codes, limits and events, against the libraries.
import { toFailure } from '@hwt/core'
import * as http from '@hwt/http'
import { mcpAuth } from '@hwt/http/mcp'
import * as hwt from '@hwt/hwtr'
import { describe, expect, test } from 'vitest'
import {
  codeIn,
  namesIn,
  pageNamed,
  pages,
  read,
  sectionOf,
  tablesIn,
} from '@hwt/test-support/manual'

const [AUTH, audience] = ['https://auth.example.com', 'https://api.example.com']
const keys = await hwt.generateKeys()
const issuer = await hwt.createIssuer({ issuer: AUTH, keys })
const verifier = await hwt.createVerifier({ audience, issuers: [issuer] })
const claims = { sub: 'user:1', authz: 'RBAC/1.0.2' }

const allTables = pages.flatMap((page) => tablesIn(read(page)))
const tableHeaded = (title) => allTables.find(({ head }) => head[0] === title)
const inSource = (path, pattern) => Array.from(read(path).matchAll(pattern), ([, found]) => found)

describe('options', () => {
  const TAKERS = {
    createIssuer: hwt.createIssuer,
    issue: (options) => issuer.issue(claims, options),
    createVerifier: hwt.createVerifier,
    verify: (options) => verifier.verify('', options),
    'issuers[]': (entry) => hwt.createVerifier({ audience, issuers: [{ issuer: AUTH, ...entry }] }),
    createExchange: hwt.createExchange,
    advanceKeys: (options) => hwt.advanceKeys(keys, options),
    Hwtr: (options) => hwt.Hwtr.factory(options, keys),
    authenticate: (options) => http.authenticate(verifier, options),
    mcpAuth: (options) => mcpAuth(verifier, options),
    wellKnown: (options) => http.wellKnown(issuer, options),
    createTokenSource: http.createTokenSource,
  }

  /** A function that is given an unknown option lists those that it takes. */
  async function optionsOf(take, others) {
    const refusal = await (async () => take({ ...others, misspelt: true }))().catch((e) => e)
    return /use one of: (.*)/.exec(refusal.message ?? refusal.error)[1].split(', ')
  }

  test('each table of options is compared here, and each function has one', () => {
    const titles = allTables.map(({ head }) => head[0]).filter((title) => /option$/i.test(title))
    expect(titles.sort()).toEqual(
      Object.keys(TAKERS)
        .map((name) => `\`${name}\` option`)
        .sort(),
    )
  })

  test.each(Object.entries(TAKERS))('the table of %s has each option once', async (name, take) => {
    // A token source's options depend on who asks: a workload, or an agent with no actor token.
    const forms = name === 'createTokenSource' ? [{}, { assertion: 'jwt' }] : [{}]
    const taken = await Promise.all(forms.map((form) => optionsOf(take, form)))
    const listed = namesIn(tableHeaded(`\`${name}\` option`)).map((one) => one.split('(')[0])
    expect(listed.sort()).toEqual([...new Set(taken.flat())].sort())
  })
})

describe('error codes', () => {
  test('each stands once, under its status', async () => {
    const codes = new Set(inSource('packages/core/src/errors.ts', /^ +\| '(\w+)'$/gm))
    const refusals = [...codes].map((code) => toFailure(new hwt.HwtError(code, '')))
    refusals.push(await http.authenticate(verifier)(new Request(audience)))

    const [, ...parts] = sectionOf(pageNamed('errors'), 'Codes').split(/^### /m)
    const listed = parts.flatMap((part) => {
      const [table] = tablesIn(part)
      return (table ? namesIn(table) : codeIn(part)).map((code) => `${parseInt(part)} ${code}`)
    })
    expect(listed.sort()).toEqual(refusals.map(({ status, code }) => `${status} ${code}`).sort())
  })

  test('those that the page gives as thrown are thrown', async () => {
    const store = hwt.memoryStore({ maxEntries: 1 })
    const revoke = (tid) => store.revoke({ iss: AUTH, tid, expires: 2e9 })
    await revoke('first')
    const calls = [
      issuer.issue({ ...claims, sub: '' }),
      issuer.issue({ ...claims, note: 'x'.repeat(9000) }),
      revoke('second'),
    ]
    const thrown = await Promise.all(calls.map((call) => call.catch(({ code }) => code)))
    const [said] = /^Other functions throw[^]*?\n\n/m.exec(read(pageNamed('errors')))
    expect(codeIn(said).filter((name) => name.includes('_'))).toEqual(thrown)
  })
})

test('the table of limits has the sizes in the source', () => {
  const UNITS = { KIB: 2 ** 10, MIB: 2 ** 20 }
  /** The product, such as `32 * MIB`, that a file gives to a name. */
  function size(file, name) {
    const pattern = new RegExp(`^[^*\\n]*\\b${name}(?: =|:) (\\d[\\w *]*)`, 'gm')
    const [product] = inSource(`packages/${file.replace('/', '/src/')}.ts`, pattern)
    const factors = product.replaceAll('_', '').split(' * ')
    return factors.reduce((all, factor) => all * (UNITS[factor.trim()] ?? factor), 1)
  }
  const stateMs = size('delegation/state/run', 'DEFAULT_STATE_TIMEOUT_MS')
  const listed = tablesIn(sectionOf(pageNamed('errors'), 'Limits'))[0].rows.map(([limit, text]) => {
    const [number, unit = ''] = text.split(' ')
    return [limit, number * (UNITS[unit.toUpperCase()] ?? 1)]
  })
  expect(Object.fromEntries(listed)).toEqual({
    'A token that is issued': size('core/token/sign', 'DEFAULT_MAX_ISSUED_BYTES'),
    'A token that is accepted': size('core/token/parse', 'maxTokenSizeBytes'),
    'Links in `del`': size('core/claims/policy', 'max_delegation_depth'),
    'Leeway after expiry': size('core/token/expiry', 'leewaySeconds'),
    'Remembered signatures': size('hwtr/verifier/verifier', 'signatureCache'),
    'Time for state checks': stateMs,
    'The same, with revocation lists': stateMs + size('hwtr/verifier/verifier', 'LIST_WAIT_MS'),
    "A listed issuer's revocation list": size('keys/issuers/revocations', 'DEFAULT_MAX_BYTES'),
    'Any other fetched document': size('keys/network/download', 'MAX_BYTES'),
    'Time to fetch keys': size('keys/network/download', 'TIMEOUT_MS') / 1000,
    'Keys in a set': size('keys/documents/key-set', 'MAX_KEYS'),
    'Unknown issuers remembered': size('keys/issuers/strangers', 'MAX_ORIGINS'),
    'Nesting in a payload': size('core/codec/codec', 'MAX_NESTING'),
    'Audiences in `onward`': size('delegation/exchange/request', 'MAX_ONWARD'),
    "An exchange's request": size('http/exchange/endpoint', 'MAX_BODY_BYTES'),
  })
})

test("the table of a verifier's events has each type", () => {
  const [table] = tablesIn(read(pageNamed('api'))).filter(({ head }) => head[0] === 'Event')
  const types = inSource('packages/keys/src/events.ts', /type: '(\w+)'/g)
  expect(namesIn(table).sort()).toEqual(types.sort())
})

import { checkCodec } from '@hwt/core/testing'
import { expect, test } from 'vitest'
import { json } from '../../codec-json/dist/index.js'

const utf8 = (text) => new TextEncoder().encode(text)
const lenientText = (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)

function brokenRules(changes, options) {
  try {
    checkCodec({ ...json, ...changes }, { runs: 300, ...options })
    return []
  } catch (error) {
    return error.message.split('\n- ').slice(1)
  }
}

/** The JSON codec, except that it gives `otherwise` where it should refuse a matching value. */
const forgiving = (method, pattern, otherwise) => ({
  [method](input) {
    try {
      return json[method](input)
    } catch (error) {
      if (!pattern.test(error.message)) throw error
      return otherwise(input)
    }
  },
})

test('gives the rules that a good codec keeps', () => {
  expect(checkCodec(json)).toHaveLength(12)
  expect(brokenRules({})).toEqual([])
})

let calls = 0
const pool = new Uint8Array(4096)
const cycle = []
cycle.push(cycle)

test.each([
  ['has a valid id and both methods', { id: 'my.codec' }],
  [
    'carries the values of JSON',
    { encode: (value) => utf8(lenientText(json.encode(value)).replace('__proto__', '__proto_')) },
  ],
  [
    'gives the same bytes for the same value',
    { encode: (value) => Uint8Array.of(calls++ % 2 ? 0x20 : 0x0a, ...json.encode(value)) },
  ],
  [
    'gives a Uint8Array that shares no memory',
    {
      encode(value) {
        const bytes = json.encode(value)
        pool.set(bytes)
        return pool.slice().subarray(0, bytes.length)
      },
    },
  ],
  [
    'reads a view into a larger buffer, and keeps no hold on it',
    { decode: (bytes) => json.decode(new Uint8Array(bytes.buffer)) },
  ],
  [
    'carries a value unchanged or refuses it',
    forgiving('encode', /NaN/, () => utf8('{"value":null}')),
  ],
  ['refuses to encode code and cycles', forgiving('encode', /Function/, () => utf8('{}'))],
  [
    'keeps the nesting limit',
    {
      ...forgiving('encode', /nesting/, (value) => utf8(JSON.stringify(value))),
      ...forgiving('decode', /nesting/, (bytes) => JSON.parse(lenientText(bytes))),
    },
  ],
  [
    'refuses empty, cut and trailing bytes',
    { decode: (bytes) => (bytes.length ? json.decode(bytes) : null) },
  ],
  [
    'never mends damaged text',
    forgiving('decode', /UTF-8/, (bytes) => json.decode(utf8(lenientText(bytes)))),
  ],
])('finds the one fault of a codec that breaks "%s"', (rule, changes) => {
  expect(brokenRules(changes).map((line) => line.split(' (')[0])).toEqual([rule])
})

test.each([
  ['a function', () => 1],
  ['a RegExp', /x/],
  ['a cycle', cycle],
  ['a shared member', Array(2).fill({})],
  ['a changed prototype', Object.create({ admin: true })],
  ['an invalid Date', new Date(NaN)],
  ['a lone surrogate', { '\ud800': 1 }],
  ['33 levels', JSON.parse(`${'['.repeat(33)}${']'.repeat(33)}`)],
])('finds a codec that makes %s of damaged bytes', (_, value) => {
  const decode = (bytes) => (bytes.includes(0x90) ? value : json.decode(bytes))
  expect(brokenRules({ decode }, { runs: 2000 })).toEqual([
    'gives data or throws, whatever the bytes',
  ])
})

test('finds a sample that comes back as another type', () => {
  expect(brokenRules({}, { samples: [new Date(0)] })).toContain('carries its own samples')
})

test('says what a codec threw', () => {
  expect(brokenRules({}, { samples: [1n] })).toContain(
    'carries its own samples (it threw HwtError: codec j cannot carry the BigInt value at $)',
  )
})

test('finds that bare JSON.stringify and JSON.parse are not enough', () => {
  const naive = {
    encode: (value) => utf8(JSON.stringify(value)),
    decode: (bytes) => JSON.parse(lenientText(bytes)),
  }
  expect(brokenRules(naive)).toEqual([
    'carries a value unchanged or refuses it',
    'refuses to encode code and cycles',
    'keeps the nesting limit',
    'never mends damaged text',
  ])
})

test('takes no object for a codec', () => {
  expect(() => checkCodec(undefined)).toThrow('has a valid id and both methods')
})

test('refuses an unknown option', () => {
  expect(() => checkCodec(json, { sample: [] })).toThrow(
    expect.objectContaining({ code: 'invalid_config' }),
  )
})

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parse, write } from '../dist/json.js'

test('reads any JSON as JSON.parse does, and writes it back on one line', () => {
  const property = fc.property(fc.jsonValue({ stringUnit: 'binary-ascii' }), (value) => {
    const text = JSON.stringify(value, undefined, 2)
    expect(write(parse(text, { refuseRepeats: true }))).toBe(JSON.stringify(value))
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})

test.each([
  '12345678901234567891',
  '[0.1000000000000000055511,1e999,-1e-999,"12345678901234567891"]',
  '{"a\\\\":9007199254740993,"b\\"":{"__proto__":9007199254740993}}',
])('keeps the digits of %s', (text) => expect(write(parse(text))).toBe(text))

test('takes a long number that JavaScript holds exactly for a number', () => {
  expect(parse('[0.30000000000000004,9007199254740991]')).toEqual([0.1 + 0.2, 2 ** 53 - 1])
})

test('finds a repeated name only within one object', () => {
  const strictly = (text) => () => parse(text, { refuseRepeats: true })
  expect(strictly('{"a":{"a":"a"},"b":[{"a":1},{"a":1},"b"],"c":"\\"c\\":"}')).not.toThrow()
  expect(strictly('{"a":{"b":1},"\\u0061" :2}')).toThrow('same name twice')
})

test('reads a string of millions of escapes', () => {
  expect(parse(`"${'\\n\\"'.repeat(2e6)}"`)).toHaveLength(4e6)
})

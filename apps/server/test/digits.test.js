import { expect, it } from 'vitest'
import { stringify, withSignedDigits } from '../dist/digits.js'

function shown(payload, claims = JSON.parse(payload)) {
  const token = `hwt.signature.kid.1.j.${Buffer.from(payload).toString('base64url')}`
  return stringify(withSignedDigits(claims, token), (value) => value)
}

it.each([
  '{"account":1234567890123456789}',
  '{"a":[1,{"b":-9007199254740993}],"c":0.12345678901234567890}',
  '{"huge":1e400,"tiny":1E-400}',
  '{"text":"1234567890123456789 \\" 12345678901234567890","n":12345678901234567890}',
  '{"__proto__":{"n":12345678901234567890}}',
])('keeps the digits of %s', (payload) => {
  expect(shown(payload)).toBe(payload)
})

it('shows only the last value of a repeated name, as the verifier reads it', () => {
  const payload =
    '{"sub":"admin","n":1234567890123456788,"s\\u0075b":"ada","n":1234567890123456789}'
  expect(shown(payload)).toBe('{"sub":"ada","n":1234567890123456789}')
})

it('takes nothing else from the payload', () => {
  expect(shown('{"a":1234567890123456789,"b":null,"c":1.0}', { a: 1, c: 1 })).toBe('{"a":1,"c":1}')
  expect(shown('\xa1 1234567890123456789', { a: 1 })).toBe('{"a":1}')
})

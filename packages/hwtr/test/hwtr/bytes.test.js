import { base64urlToUint8Array, bufferToBase64Url, Hwtr, timingSafeEqual } from '@hwt/hwtr'
import { expect, test } from 'vitest'

const bytes = Uint8Array.of(0, 251, 255, 1)

test('bufferToBase64Url takes a buffer or a view of one', () => {
  expect(bufferToBase64Url(bytes.buffer)).toBe('APv_AQ')
  expect(Hwtr.bufferToBase64Url(bytes.subarray(1, 3))).toBe('-_8')
})

test.each(['APv_AQ', 'APv/AQ=='])('base64urlToUint8Array gives %s a buffer of its own', (text) => {
  expect(new Uint8Array(Hwtr.base64urlToUint8Array(text).buffer)).toEqual(bytes)
})

test.each(['A', 'a b', '€€'])('base64urlToUint8Array refuses %j', (text) => {
  expect(() => base64urlToUint8Array(text)).toThrow('not base64url')
})

test.each([
  ['abc', 'abc', true],
  ['abc', 'abd', false],
  ['abc', 'abc\0', false],
  ['abc\0', 'abc', false],
  [bytes, bytes.slice().buffer, true],
  [bytes, bytes.toReversed(), false],
  [undefined, undefined, false],
])('timingSafeEqual(%j, %j) is %s', (a, b, expected) => {
  expect(timingSafeEqual(a, b)).toBe(expected)
})

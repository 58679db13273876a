import { runInNewContext } from 'node:vm'
import { json } from '@hwt/codec-json'
import { expect, test } from 'vitest'

test('an invalid Date from another realm is refused, and does not become null', () => {
  expect(() => json.encode(runInNewContext('[new Date(NaN)]'))).toThrow('an invalid Date at $[0]')
})

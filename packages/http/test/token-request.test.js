import { readTokenRequest } from '@hwt/http'
import { expect, test } from 'vitest'

const EXCHANGE = 'urn:ietf:params:oauth:grant-type:token-exchange'
const TYPE = 'urn:ietf:params:oauth:token-type:'
const FORM = { grant_type: EXCHANGE, subject_token: 'hwt.a\n', subject_token_type: 'hwt' }
const read = (changes, more = '') =>
  readTokenRequest(new URLSearchParams({ ...FORM, ...changes }) + more, [EXCHANGE, 'other'])

test('an exchange needs no actor, and its token may end in a line break', () => {
  expect(read().exchange).toEqual({
    subject: { token: 'hwt.a', isHwt: true },
    issuedTokenType: `${TYPE}access_token`,
  })
})

test.each(['jwt', 'id_token', 'access_token'])('a JWT may have the type %s', (type) => {
  const { exchange } = read({ actor_token: 'ey.a', actor_token_type: TYPE + type })
  expect(exchange.actor).toEqual({ token: 'ey.a', isHwt: false })
})

test('another grant has a target and a scope too, and its own parameters', () => {
  const changes = { resource: 'HTTPS://API.example/', scope: 'a offline_access', own: 'x' }
  const request = read({ grant_type: 'other', ...changes }, '&own=')
  expect(request).toMatchObject({
    audience: 'https://api.example',
    scope: 'a',
    exchange: undefined,
  })
  expect(request.parameters.getAll('own')).toEqual(['x'])
})

test.each([
  [{ grant_type: '' }, '', 'invalid_request', 'grant_type is missing'],
  [{ grant_type: 'password' }, '', 'unsupported_grant_type', 'grant_type must be'],
  [{ own: 'a' }, '&own=b', 'invalid_request', 'repeated'],
  [{ subject_token_type: `${TYPE}jwt` }, '', 'invalid_request', 'subject_token_type must be'],
  [{ actor_token: 'ey.a' }, '', 'invalid_request', 'actor_token_type is missing'],
  [{ actor_token_type: 'hwt' }, '', 'invalid_request', 'actor_token is missing'],
  [{ requested_token_type: `${TYPE}jwt` }, '', 'invalid_request', 'requested_token_type'],
  [{ authorization_details: '[]' }, '', 'invalid_request', 'not supported'],
  [{ resource: 'api' }, '', 'invalid_target', 'absolute URI'],
  [{ audience: 'a' }, '&audience=b', 'invalid_target', 'one audience'],
])('%j%s is refused', (changes, more, error, why) => {
  expect(read(changes, more)).toEqual({
    ok: false,
    error,
    description: expect.stringContaining(why),
  })
})

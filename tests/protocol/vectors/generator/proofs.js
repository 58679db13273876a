import { AGENT, API, AUTH, jwksOf, NOW, rbac } from '@hwt/test-support/tokens'
import { proofText, signedProof } from '@hwt/test-support/proofs'
import { AGENT_KEY, ED, OTHER, P256, P384, P521 } from './keys.js'
import { ELSEWHERE, HELD, SECOND } from './relay.js'
import { keysUrl, metadata, NETWORK, served, SETTINGS, verifyCase } from './tokens.js'

const USER = { iss: AUTH, sub: 'user:1', tid: 't-user' }
const NAMELESS = { iss: AUTH, sub: USER.sub }
const A = { iss: AGENT, sub: 'svc:a', tid: 't-a' }
const B = { iss: SECOND, sub: 'svc:b', tid: 't-b' }
const LESS = rbac('viewer')
const BOTH = [HELD, { scheme: 'https://schemas.example.com/policy/v1', region: 'eu' }]

const FIRST = { aud: AGENT, exp: NOW + 900, authz: HELD, onward: [SECOND, API] }
const NEXT = { aud: SECOND, exp: NOW + 900, authz: HELD, onward: [API] }
const first = (changes, key = ED) => signedProof(key, [USER], { ...FIRST, ...changes })
const next = (changes, key = AGENT_KEY) => signedProof(key, [USER, A], { ...NEXT, ...changes })

const root = (claims) => ({ claims: { ...USER, authz: HELD, ...claims } })
/** A token of the first agent, or of the second. */
const byA = (prf, claims, more) => ({
  key: AGENT_KEY,
  claims: { ...A, authz: HELD, del: [USER], prf, ...claims },
  ...more,
})
const byB = (prf, claims, more) => ({
  key: OTHER,
  claims: { ...B, authz: LESS, del: [USER, A], prf, ...claims },
  ...more,
})
const holding = (authz, held = authz, more) => byA([first({ authz: held })], { authz }, more)
const rootKey = (key) =>
  byA(
    [first({}, key)],
    {},
    { network: { [keysUrl(AUTH)]: served(jwksOf(key)) }, needs: key === P521 ? ['ES512'] : [] },
  )

const [UNPROVEN, ESCALATION] = ['delegation_unproven', 'delegation_escalation']
const [SAME, A2] = [
  { ...USER, sub: 'svc:inside' },
  { ...A, sub: 'svc:a2' },
]
// RFC 8785 sorts names by UTF-16 code unit, and writes numbers as JavaScript does.
const AWKWARD = {
  ...HELD,
  '\ufb33': 1e-7,
  '😂': 0.5,
  '€': '\n"\u001f/é',
  10: null,
  9: [true, -4.5e-300],
}

// prettier-ignore
const ROWS = [
  ['ok', "a root's token without a chain", root()],
  ['ok', 'null as prf', { ...root({ prf: null }), reads: { prf: undefined } }],
  ['ok', 'an empty prf where none is needed', root({ prf: [] })],
  ['ok', "a root's token with its own proof", root({ prf: [first({ aud: API })] })],
  ['ok', 'a chain within the root needs no proof', root({ del: [SAME] })],
  ['ok', 'one hand-over', byA([first()])],
  ['ok', 'one hand-over, and an own proof', byA([first(), next({ aud: API })])],
  ['ok', 'two hand-overs', byB([first(), next()])],
  ['ok', 'a link within the agent after the hand-over', byA([first()], { del: [USER, A2] })],
  ['ok', 'a link within the root before the hand-over', byA([signedProof(ED, [USER, SAME], FIRST)], { del: [USER, SAME] })],
  ['ok', 'a link without tid', byA([signedProof(ED, [{ iss: AUTH, sub: 'u' }], FIRST)], { del: [{ iss: AUTH, sub: 'u' }] })],
  ['ok', 'a tid of null is left out of what is signed', byA([signedProof(ED, [NAMELESS], FIRST)], { del: [{ ...USER, tid: null }] }, { reads: { del: [NAMELESS] } })],
  ['ok', 'an empty tid stays in what is signed', byA([signedProof(ED, [{ ...USER, tid: '' }], FIRST)], { del: [{ ...USER, tid: '' }] })],
  ['ok', 'an aud with a path hands over to its origin', byA([first({ aud: `${AGENT}/inbox` })])],
  ['ok', 'fewer rights and less time', byA([first()], { authz: LESS }, { expires: NOW + 60 })],
  ['ok', 'names, text and numbers in canonical form', holding(AWKWARD)],
  ...[P256, P384, P521].map((key) => ['ok', `a proof signed with ${key.jwk.alg}`, rootKey(key)]),
  ...['cb', 'mp'].map((format) => ['ok', `a proof in ${format}`, byA([first()], {}, { format })]),
  ['ok', "the root's relative scheme, made absolute", holding(`${AUTH}/policy`, '/policy')],
  ['ok', 'one entry of several under any', byA([first({ authz: BOTH, evaluation: 'any' })])],
  ['ok', 'without roots, prf is a claim like any other', byA('anything', {}, { settings: { roots: null } })],

  ['untrusted_root', "an agent's own token", byA(undefined, { del: undefined })],
  ['untrusted_root', 'a chain that starts at an agent', byB([signedProof(AGENT_KEY, [A], NEXT)], { del: [A] })],

  [UNPROVEN, 'an invented chain', byA(undefined)],
  [UNPROVEN, 'an empty prf', byA([])],
  [UNPROVEN, 'an object as prf', byA(first())],
  [UNPROVEN, 'null as prf after a hand-over', byA(null)],
  [UNPROVEN, 'null as a proof', byA([null])],
  [UNPROVEN, 'the second hand-over has no proof', byB([first()])],
  [UNPROVEN, 'proofs out of order', byB([next(), first()])],
  [UNPROVEN, 'one proof twice', byA([first(), first()])],
  [UNPROVEN, 'a proof within one issuer', root({ del: [SAME], prf: [signedProof(ED, [SAME], FIRST)] })],
  [UNPROVEN, 'a proof too many', byA([first(), next({ aud: API }), next({ aud: API })])],
  [UNPROVEN, 'a proof with another member', byA([{ ...first(), note: 'x' }])],
  [UNPROVEN, 'a link with another member', byA([first()], { del: [{ ...USER, admin: true }] })],
  [UNPROVEN, 'a proof without evaluation', byA([{ ...first(), evaluation: undefined }])],
  [UNPROVEN, 'an empty onward', byA([first({ onward: [] })])],
  [UNPROVEN, 'an empty array as the authz of a proof', byA([first({ authz: [] })])],
  [UNPROVEN, 'a signature with padding', byA([{ ...first(), sig: `${first().sig}==` }])],
  [UNPROVEN, 'an integer beyond the safe range', holding({ ...HELD, account: 2 ** 53 })],
  [UNPROVEN, 'a date in place of the text that was signed', byA([{ ...first({ authz: { ...HELD, until: new Date(0).toJSON() } }), authz: { ...HELD, until: new Date(0) } }], {}, { format: 'mp' })],
  [UNPROVEN, 'a proof that was handed to another origin', byA([first({ aud: SECOND })])],
  [UNPROVEN, 'an aud that only begins like the next issuer', byA([first({ aud: `${AGENT}.example.net` })])],
  [UNPROVEN, 'an own proof with another aud', root({ prf: [first()] })],
  [UNPROVEN, 'an own proof with another expiry', root({ prf: [first({ aud: API, exp: NOW + 901 })] })],
  [UNPROVEN, 'an own proof with other rights', root({ prf: [first({ aud: API, authz: LESS })] })],
  [UNPROVEN, "the root's proof, signed by the agent", byA([{ ...first({}, AGENT_KEY), kid: ED.kid }])],
  [UNPROVEN, 'another user under a real proof', byA([first()], { del: [{ ...USER, sub: 'ceo' }] })],
  [UNPROVEN, 'a tid taken out under a real proof', byA([first()], { del: [{ iss: AUTH, sub: USER.sub }] })],
  ...Object.entries({ exp: NOW + 901, authz: rbac('admin', ...HELD.roles), evaluation: 'any', onward: [API, ELSEWHERE] })
    .map(([field, value]) => [UNPROVEN, `${field} changed after signing`, byA([{ ...first(), [field]: value }])]),

  ['unknown_key', "a proof's key is gone", byA([first({}, P256)])],
  ['untrusted_issuer', 'a signer that is not trusted', byB([first(), next()], {}, { settings: { issuers: [AUTH, SECOND] } })],
  ['issuer_unreachable', 'a signer that is down', byA([first()], {}, { network: { [keysUrl(AUTH)]: null } })],
  [UNPROVEN, 'a bad proof, before a signer that is down', byB([{ ...first(), exp: NOW + 901 }, next()], {}, { network: { [keysUrl(AGENT)]: null } })],

  [ESCALATION, 'a token with more rights', byA([first()], { authz: rbac('admin') })],
  [ESCALATION, 'a token that lasts longer', byA([first()], {}, { expires: NOW + 901 })],
  [ESCALATION, 'a token for another audience', byA([first({ onward: [SECOND] })])],
  [ESCALATION, 'onward is compared exactly', byA([first({ onward: [`${API}/`] })])],
  [ESCALATION, 'a token without aud', byA([first()], { aud: undefined })],
  [ESCALATION, 'a token with an array as aud', byA([first()], { aud: [API] }, { network: metadata({ aud_array_permitted: true }, AGENT) })],
  [ESCALATION, 'a later proof with more rights', byB([first({ authz: LESS }), next()])],
  [ESCALATION, 'a later proof that lasts longer', byB([first(), next({ exp: NOW + 901 })])],
  [ESCALATION, 'a later proof for an agent that was not named', byB([first({ onward: [API] }), next()])],
  [ESCALATION, 'a later proof with a wider onward', byB([first(), next({ onward: [API, ELSEWHERE] })])],
  [ESCALATION, 'an own proof with a wider onward', byA([first(), next({ aud: API, onward: [ELSEWHERE] })])],
  [ESCALATION, 'rights that an agent gave up', byB([first(), next({ authz: LESS })], { authz: HELD })],
  [ESCALATION, "the agent's relative scheme for the root's", holding('/policy')],
  [ESCALATION, 'an entry dropped under all', holding(HELD, BOTH)],
  [ESCALATION, 'a later proof turns all into any', byB([first({ authz: BOTH }), next({ authz: BOTH, evaluation: 'any' })])],
  [ESCALATION, "the last issuer's metadata turns all into any", holding(BOTH, BOTH, { network: metadata({ authz_evaluation: 'any' }, AGENT) })],
  [ESCALATION, 'an own proof does not hide that metadata', byA([first({ authz: BOTH }), next({ aud: API, authz: BOTH })], { authz: BOTH }, { network: metadata({ authz_evaluation: 'any' }, AGENT) })],
]

export function proofCase([outcome, name, options], basis = 'proofs') {
  const { iss, sub, tid, del = [], prf } = { ...options.claims, ...options.reads }
  const chain = [...del, { iss, sub, tid }]
  const texts = () => prf.map((proof) => proofText(chain.slice(0, proof.at + 1), proof))
  const signedTexts = outcome === 'ok' && Array.isArray(prf) ? texts() : undefined
  return { ...verifyCase([outcome, basis, name, options]), signedTexts }
}

export const proofs = {
  kind: 'verify',
  about: 'Proofs of delegation: the prf claim, an extension that vectors/formats.md specifies.',
  settings: { ...SETTINGS, issuers: [AUTH, AGENT, SECOND], roots: [AUTH] },
  network: { ...NETWORK, [keysUrl(SECOND)]: served(jwksOf(OTHER)) },
  cases: ROWS.map((row) => proofCase(row)),
}

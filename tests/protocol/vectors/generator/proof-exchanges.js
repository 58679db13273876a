// Exchanges whose verifier checks proofs.
import { AGENT, API, AUTH, NOW, rbac } from '@hwt/test-support/tokens'
import { exchange } from './exchange.js'
import { AGENT_KEY } from './keys.js'
import {
  ELSEWHERE,
  HELD,
  ISSUERS,
  KEYS,
  LINKS,
  only,
  PROVING,
  quota,
  relay,
  SPARE,
} from './relay.js'
import { heading, mint, needsOf, refusal } from './tokens.js'

const [DENIED, ESCALATION] = ['exchange_denied', 'authz_escalation']
const LESS = rbac('viewer')
const BOTH = [HELD, { scheme: 'https://schemas.example.com/policy/v1' }]
const ACTOR = { iss: AGENT, sub: 'svc:actor', tid: 't-actor', authz: rbac('agent') }

/**
 * The exchange is at the issuer in position `at`, and `subject` is the options of `mint`. `result`
 * is how the new token differs from a copy of the subject's rights and proofs.
 */
export function provenExchangeCase([outcome, name, options], basis = 'proofs') {
  const { at, subject, actor, request, result, format, network } = options
  const { iss, sub, tid, aud, authz, del = [], prf } = subject.claims
  const [issuer, expires] = [ISSUERS[at], Math.min(subject.expires, NOW + 300)]
  const chain = [...del, { iss, sub, tid }]
  const payload = {
    iss: issuer,
    sub: ACTOR.sub,
    aud: request?.audience ?? API,
    authz,
    del: chain,
    prf,
    ...result,
  }
  if (request?.onward) {
    const own = {
      aud: payload.aud,
      exp: expires,
      authz: payload.authz,
      evaluation: 'all',
      onward: request.onward,
    }
    payload.prf = [...(payload.prf ?? []), { at: chain.length, kid: KEYS[at].kid, ...own }]
  }
  const codecs = format && { format, codecs: ['j', format] }
  return {
    ...heading(name, basis, needsOf({ format })),
    settings: { issuer, kid: KEYS[at].kid, audience: [aud], ...codecs, ...options.settings },
    network,
    request: {
      subjectToken: mint({ format, ...subject }).token,
      actorToken: mint({ key: AGENT_KEY, claims: { ...ACTOR, aud, ...actor } }).token,
      audience: API,
      ...request,
    },
    expect: outcome === 'ok' ? { ok: true, expires, payload } : refusal(outcome),
  }
}

/** The issuer in position `at` takes over from the one before it. */
export const handOver = (at, subject, more) => ({
  at,
  subject: relay({ links: LINKS.slice(0, at), own: true, ...subject }),
  ...more,
})

/** The issuer in position `at` derives from a token of its own. */
const within = (at, { says, ...subject } = {}, more) => ({
  at,
  subject: relay({
    links: LINKS.slice(0, at + 1),
    says: (i) => ({ ...(i === at && { aud: at ? SPARE : AUTH }), ...says?.(i) }),
    ...subject,
  }),
  ...more,
})

const to = (audience, onward) => ({ request: { audience, onward } })
/** The subject's own proof is dropped, and its `onward` is kept. */
const keepingReach = (
  { subject: { claims } },
  kept = { prf_onward: claims.prf.at(-1).onward },
) => ({
  result: { prf: claims.del && claims.prf.slice(0, -1), ...kept },
})

/** The subject's limit is 5, and the request asks for 4. */
const lowering = (settings) => ({
  request: { authz: quota(4) },
  result: { authz: quota(4) },
  settings,
})
const LIMITED = { says: () => ({ authz: quota(5) }) }
const RULES = [quota().scheme]

// prettier-ignore
const atEachHandOver = [1, 2, 3].flatMap((at) => [
  ['ok', 'the proofs are carried on', handOver(at)],
  ['ok', 'fewer roles', handOver(at, {}, { request: { scope: 'roles:viewer' }, result: { authz: LESS } })],
  ['ok', 'onward adds an own proof', handOver(at, {}, to(SPARE, [API]))],
  [DENIED, 'a final subject token', handOver(at, { own: false })],
  [DENIED, 'a subject token that was handed to another origin', handOver(at, { says: only(at - 1, { aud: SPARE }) })],
  [DENIED, 'an audience that the own proof gave up', handOver(at, { says: only(at - 1, { onward: [SPARE] }) })],
  [DENIED, 'an onward that the own proof gave up', handOver(at, { says: only(at - 1, { onward: [API] }) }, to(API, [API, SPARE]))],
  [ESCALATION, 'a role that was not handed over', handOver(at, { says: only(at - 1, { authz: LESS }) }, { request: { authz: HELD } })],
  ['ok', 'a lower limit, by a rule that verifiers have', handOver(at, LIMITED, lowering({ proofRules: RULES }))],
  [ESCALATION, 'a lower limit, by a rule that only the exchange has', handOver(at, LIMITED, lowering({ exchangeRules: RULES }))],
].map(([outcome, name, options]) => [outcome, `hand-over ${at}: ${name}`, options]))

// prettier-ignore
const withinEachIssuer = [0, 1, 2].flatMap((at) => {
  const owning = within(at, { own: true })
  const reaching = (prf_onward) => within(at, { claims: { prf_onward } })
  return [
    ['ok', 'no proof is added', within(at)],
    ['ok', 'the own proof is dropped, and prf_onward keeps its audiences', { ...owning, ...keepingReach(owning) }],
    ['ok', 'a new own proof takes the place of the old', { ...owning, ...to(SPARE, [API]), ...keepingReach(owning, {}) }],
    ['ok', 'prf_onward is carried on', { ...reaching([API]), result: { prf_onward: [API] } }],
    [DENIED, 'an audience that the own proof gave up', within(at, { own: true, says: only(at, { onward: [SPARE] }) })],
    [DENIED, 'an audience that is not in prf_onward', reaching([SPARE])],
    [DENIED, 'text as prf_onward', reaching(API)],
  ].map(([outcome, name, options]) => [outcome, `within issuer ${at}: ${name}`, options])
})

// prettier-ignore
const ROWS = [
  ...atEachHandOver,
  ...withinEachIssuer,
  ['ok', 'a root starts from a token without proofs', within(0, {}, to(AGENT, [API]))],
  ['ok', "the actor's chain needs no proofs", handOver(1, {}, { actor: { del: [LINKS[2]] } })],
  ...['jx', 'cb', 'mp'].map((format) => ['ok', `proofs are carried on in ${format}`, handOver(2, {}, { format, ...to(SPARE, [API]) })]),
  [DENIED, 'an audience that the last hand-over did not allow', within(1, {}, to(ELSEWHERE))],
  ['ok', 'within the root, a rule that only the exchange has is enough', within(0, LIMITED, lowering({ exchangeRules: RULES }))],
  [ESCALATION, 'after a hand-over, a rule that only the exchange has is not', within(1, LIMITED, lowering({ exchangeRules: RULES }))],
  [DENIED, 'onward for an audience with two readings', within(0, {}, to(`${AGENT}\\@elsewhere.example.com`, [API]))],
  [DENIED, 'onward from a derived token that had none', within(1, {}, to(SPARE, [API]))],
  [DENIED, 'onward from a token that the root derived without one', within(0, { claims: { del: [{ iss: AUTH, sub: 'user:0' }] } }, to(AGENT, [API]))],
  [DENIED, 'onward for an audience that is no URL', within(0, {}, to('billing', [API]))],
  [ESCALATION, 'entries that were handed over under all move to any', handOver(1, { says: () => ({ authz: BOTH }) }, { settings: { metadata: { authz_evaluation: 'any' } } })],
  ['invalid_request', 'onward where it is not allowed', handOver(1, {}, { ...to(SPARE, [API]), settings: { allowOnward: false } })],
  ['invalid_request', 'an empty onward', handOver(1, {}, to(SPARE, []))],
  ['invalid_subject_token', 'a subject token with an invented chain', handOver(2, { claims: { prf: undefined } })],
  ['invalid_subject_token', 'a subject token from no root', handOver(1, {}, { settings: { roots: [AGENT] } })],
]

export const proofExchanges = {
  kind: 'exchange',
  about: 'Token exchange by a service that checks proofs, as vectors/formats.md specifies.',
  settings: { ...exchange.settings, ...PROVING.settings, allowOnward: true },
  network: PROVING.network,
  cases: ROWS.map((row) => provenExchangeCase(row)),
}

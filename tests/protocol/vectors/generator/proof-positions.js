// Each rule of proofs, broken at each position of a chain that is otherwise good.
import { proofText, signedProof } from '@hwt/test-support/proofs'
import { API, AUTH, base64url, NOW, rbac } from '@hwt/test-support/tokens'
import { proofCase } from './proofs.js'
import {
  AMBIGUOUS,
  ELSEWHERE,
  HELD,
  ISSUERS,
  KEYS,
  LAST,
  LINKS,
  only,
  onwardOf,
  PLAIN,
  PROVING,
  quota,
  relay,
  SPARE,
  SUCCESSORS,
  turning,
} from './relay.js'
import { altered, flipBit, metadata } from './tokens.js'

const [UNPROVEN, ESCALATION] = ['delegation_unproven', 'delegation_escalation']
const PROOFS = ['the first proof', 'the second proof', 'the third proof', 'the own proof']
const LESS = rbac('viewer')
const LIMITED = { ...HELD, capabilities: ['edit', 'upload'] }
const POLICY = {
  scheme: 'https://schemas.example.com/policy/v1',
  regions: ['eu', 'us'],
  paid: true,
}
const BOTH = [HELD, POLICY]

// Each of these three stands in for `signedProof`.
const stating = (changes) => (key, chain, statement) =>
  signedProof(key, chain, { ...statement, ...changes })
const edited =
  (change) =>
  (...args) =>
    change(signedProof(...args))
const signedOver = (other) => (key, chain, statement) => ({
  ...signedProof(key, chain, statement),
  sig: signedProof(key, other.chain?.(chain) ?? chain, { ...statement, ...other }).sig,
})
const changingLink = (at, changes) => ({
  chain: (chain) => chain.with(at, { ...chain.at(at), ...changes }),
})

// prettier-ignore
const BAD_PROOFS = [
  ['is null', () => [null]],
  ['has another member', edited((proof) => ({ ...proof, note: 'x' }))],
  ['has no evaluation', edited((proof) => ({ ...proof, evaluation: undefined }))],
  ['has an unknown evaluation', stating({ evaluation: 'most' })],
  ['has the wrong at', edited((proof) => ({ ...proof, at: proof.at + 1 }))],
  ['has text as at', edited((proof) => ({ ...proof, at: String(proof.at) }))],
  ['has text as exp', stating({ exp: String(NOW + 900) })],
  ['has an exp with a fraction', stating({ exp: NOW + 900.5 })],
  ['has an exp in milliseconds', stating({ exp: (NOW + 900) * 1000 })],
  ['has a scheme without a version', stating({ authz: { ...HELD, scheme: 'RBAC' } })],
  ['has empty text in onward', (key, chain, statement) => stating({ onward: ['', ...statement.onward] })(key, chain, statement)],
  ['has null in onward', (key, chain, statement) => stating({ onward: [...statement.onward, null] })(key, chain, statement)],
  ['has a kid with a dot', edited((proof) => ({ ...proof, kid: `${proof.kid}.` }))],
  ['has text as onward', (key, chain, statement) => stating({ onward: statement.onward.join(' ') })(key, chain, statement)],
  ['has an empty onward', stating({ onward: [] })],
  ['has a padded signature', edited((proof) => ({ ...proof, sig: `${proof.sig}==` }))],
  ['has a signature with one bit changed', (key, ...rest) => signedProof(altered(key, flipBit), ...rest)],
  ["is signed with another issuer's key", (key, ...rest) => signedProof({ ...KEYS.at(KEYS.indexOf(key) - 1), kid: key.kid }, ...rest)],
  ['is signed without the prefix', (key, chain, statement) => {
    const proof = signedProof(key, chain, statement)
    return { ...proof, sig: base64url(key.sign(proofText(chain, proof).replace('hwt-proof-1.', ''))) }
  }],
  ...Object.entries({ aud: SPARE, exp: NOW + 60, authz: LESS, evaluation: 'any', onward: [SPARE] })
    .map(([field, value]) => [`was signed with another ${field}`, signedOver({ [field]: value })]),
  ['was signed for another user', signedOver(changingLink(0, { sub: 'user:2' }))],
  ['was signed for another tid', signedOver(changingLink(-1, { tid: 't-other' }))],
]

const withProof = (position, sign) =>
  relay({
    own: position === LAST,
    signs: (key, chain, statement) =>
      (chain.length - 1 === position ? sign : signedProof)(key, chain, statement),
  })

// prettier-ignore
const atEachProof = PROOFS.flatMap((proof, at) => [
  ...BAD_PROOFS.map(([fault, sign]) => [UNPROVEN, `${proof} ${fault}`, withProof(at, sign)]),
  ['unknown_key', `${proof} names a key that only another issuer has`, withProof(at, (_, ...rest) => signedProof(KEYS.at(at - 1), ...rest))],
])

// prettier-ignore
const atEachHandOver = PROOFS.slice(0, LAST).flatMap((proof, at) => [
  [UNPROVEN, `${proof} is missing`, withProof(at, () => [])],
  [UNPROVEN, `${proof} is missing, and an own proof makes up the number`, relay({ own: true, signs: (key, chain, statement) => (chain.length - 1 === at ? [] : signedProof(key, chain, statement)) })],
  [UNPROVEN, `${proof} was handed to another origin`, relay({ says: only(at, { aud: SPARE }) })],
  ...Object.entries({
    'only begins like the next issuer': (origin) => `${origin}.example.net`,
    'has another port': (origin) => `${origin}:8443`,
  }).map(([fault, spell]) => [UNPROVEN, `the aud of ${proof} ${fault}`, handedTo(at, spell(ISSUERS[at + 1]))]),
  ...Object.entries(AMBIGUOUS).map(([what, spell]) => [UNPROVEN, `the aud of ${proof} has ${what}`, handedTo(at, spell(ISSUERS[at + 1]))]),
  ...Object.entries(PLAIN).map(([what, spell]) => ['ok', `the aud of ${proof} has ${what}`, handedTo(at, spell(ISSUERS[at + 1]))]),
  [UNPROVEN, `the link of ${proof} has another member`, relay({ claims: { del: LINKS.slice(0, LAST).with(at, { ...LINKS[at], admin: true }) } })],
  ['untrusted_issuer', `the signer of ${proof} is not trusted`, relay({ settings: { issuers: ISSUERS.toSpliced(at, 1) } })],
  ['untrusted_root', `only the issuer after ${proof} is a root`, relay({ settings: { roots: [ISSUERS[at + 1]] } })],
])

/** A chain in which one proof has this `aud`, and those before it allow that. */
function handedTo(position, aud) {
  return relay({
    says: (at) =>
      at < position ? { onward: [...onwardOf(at), aud] } : only(position, { aud })(at),
  })
}

// prettier-ignore
const ofTheOwnProof = Object.entries({ aud: SPARE, exp: NOW + 60, authz: LESS })
  .map(([field, value]) => [UNPROVEN, `the own proof has another ${field} than its token`, withProof(LAST, stating({ [field]: value }))])

/** Only the proof just before gave these up, so to compare with the root is not enough. */
const GIVEN_UP = [
  ['time', () => ({ exp: NOW + 899 })],
  ['a role', () => ({ authz: LESS })],
  ['its own audience', (at) => ({ onward: onwardOf(at).slice(1) })],
]

/** A row is `[name, held, wanted]`. */
// prettier-ignore
const WIDER = [
  ['has no role', HELD, rbac()],
  ['has text as roles', HELD, { ...HELD, roles: 'viewer' }],
  ['has a bare scheme in place of roles', HELD, HELD.scheme],
  ['has roles in place of a bare scheme', HELD.scheme, HELD],
  ['has another version of the scheme', HELD, { ...HELD, scheme: 'RBAC/1.0.3' }],
  ['has a capability more', LIMITED, { ...LIMITED, capabilities: ['edit', 'delete'] }],
  ['drops capabilities', LIMITED, HELD],
  ['adds capabilities', HELD, LIMITED],
  ['changes another field of an RBAC entry', { ...HELD, tenant: 'a' }, { ...HELD, tenant: 'b' }],
  ['drops another field of an RBAC entry', { ...HELD, tenant: 'a' }, HELD],
  ['changes a field of another scheme', POLICY, { ...POLICY, paid: 1 }],
  ['shortens a list of another scheme', POLICY, { ...POLICY, regions: ['eu'] }],
  ['narrows the roles of another scheme', { ...POLICY, roles: HELD.roles }, { ...POLICY, roles: LESS.roles }],
  ['reorders a list of another scheme', POLICY, { ...POLICY, regions: ['us', 'eu'] }],
  ['adds a field of null to another scheme', POLICY, { ...POLICY, until: null }],
  ['adds an entry', HELD, BOTH],
  ['adds an entry before the others', HELD, [POLICY, HELD]],
  ['drops the first entry under all', BOTH, POLICY],
  ['has null in place of capabilities', LIMITED, { ...HELD, capabilities: null }],
  ['drops capabilities of null', { ...HELD, capabilities: null }, HELD],
  ['has a number among fewer roles', rbac('editor', 'viewer', 1), rbac('viewer', 1)],
  ['takes a role from text', { ...HELD, roles: 'editor viewer' }, LESS],
  ['drops an entry under all', BOTH, HELD],
  ['repeats one entry in place of another', BOTH, [HELD, HELD]],
  ['joins the roles of two entries', [rbac('editor'), LESS], HELD, 'any'],
]

// prettier-ignore
const atEachSuccessor = SUCCESSORS.flatMap(([at, name]) => [
  ...GIVEN_UP.map(([what, less]) => [ESCALATION, `${name} takes back ${what}`, relay({ says: only(at - 1, less(at - 1)) })]),
  ...WIDER.map(([fault, ...rights]) => [ESCALATION, `${name} ${fault}`, relay({ says: turning(at, ...rights) })]),
  ['ok', `${name} lowers a limit, under a rule`, relay({ says: turning(at, quota(5), quota(4)), settings: { proofRules: [quota().scheme] } })],
  [ESCALATION, `${name} raises a limit, under a rule`, relay({ says: turning(at, quota(5), quota(6)), settings: { proofRules: [quota().scheme] } })],
  [ESCALATION, `${name} lowers a limit, with no rule`, relay({ says: turning(at, quota(5), quota(4)) })],
  [ESCALATION, `${name} copies a relative scheme`, relay({ says: (i) => ({ authz: i < at - 1 || i > at ? `${ISSUERS[i < at ? at - 1 : at]}/policy` : '/policy' }) })],
  [ESCALATION, `${name} turns all into any`, relay({
    says: (i) => ({ authz: BOTH, evaluation: i < at ? 'all' : 'any' }),
    network: at === LAST ? metadata({ authz_evaluation: 'any' }, ISSUERS[LAST]) : undefined,
  })],
  [ESCALATION, `${PROOFS[at]} takes back an onward audience`, relay({ own: at === LAST, says: only(at - 1, { onward: onwardOf(at - 1).slice(0, -1) }) })],
])

// prettier-ignore
const besideAnOwnProof = [
  ...[['ok', PLAIN], [UNPROVEN, AMBIGUOUS]].flatMap(([outcome, spellings]) => Object.entries(spellings).map(([what, spell]) =>
    [outcome, `the aud of the own proof has ${what}`, relay({ links: [LINKS[0]], own: true, says: () => ({ aud: spell(API) }), settings: { audience: [spell(API)] } })])),
  ...GIVEN_UP.map(([what, less]) => [ESCALATION, `a token with its own proof takes back ${what}`, relay({ own: true, says: (at) => ({ ...(at === LAST && { onward: [SPARE] }), ...only(LAST - 1, less(LAST - 1))(at) }) })]),
  [ESCALATION, 'the own proof turns all into any', relay({ own: true, says: (at) => ({ authz: BOTH, evaluation: at === LAST ? 'any' : 'all' }) })],
]

const through = (...rights) => relay({ says: (at) => ({ authz: rights[at] }) })
const inside = (link) => [link, { ...link, sub: `${link.sub}-inside` }]

// prettier-ignore
const good = [
  ['three hand-overs', relay()],
  ['three hand-overs and an own proof', relay({ own: true })],
  ['a link within each issuer', relay({ links: LINKS.flatMap(inside), own: true, says: only(2 * LAST + 1, { aud: API }) })],
  ['a chain that comes back to its root', relay({ links: LINKS.with(LAST, { iss: AUTH, sub: 'svc:c' }), says: (at) => at < LAST && { onward: [...onwardOf(at), AUTH] } })],
  ['less time at each step', relay({ says: (at) => ({ exp: NOW + 900 - at }) })],
  ['an own proof need not list its own aud', relay({ own: true, says: only(LAST, { onward: [SPARE] }) })],
  ["a root's own proof need not list its own aud", relay({ links: [LINKS[0]], own: true, says: () => ({ aud: API, onward: [ELSEWHERE] }) })],
  ['fewer roles at each step', through(rbac('a', 'b', 'c', 'd'), rbac('c', 'b', 'a'), rbac('b', 'c', 'b'), rbac('c'))],
  ['fewer capabilities at each step', through(...[['a', 'b', 'c'], ['b', 'a'], ['a'], []].map((capabilities) => ({ ...HELD, capabilities })))],
  ['a string, an object and an array of one say the same', through(POLICY.scheme, { scheme: POLICY.scheme }, [{ scheme: POLICY.scheme }], POLICY.scheme)],
  ['entries match in any order', through(BOTH, [POLICY, HELD], [HELD, POLICY, LESS], [POLICY, LESS])],
  ['one entry answers for two', through([rbac('admin', 'viewer'), HELD], [LESS, LESS], LESS, LESS)],
  ['an entry is dropped at each step under any', relay({ says: (at) => ({ authz: [HELD, POLICY, rbac('a'), rbac('b')].slice(0, LAST + 1 - at), evaluation: 'any' }) })],
]

export const proofPositions = {
  kind: 'verify',
  about: 'Each rule of vectors/formats.md, broken at each position of a chain.',
  ...PROVING,
  cases: [
    ...good.map((row) => ['ok', ...row]),
    ...atEachProof,
    ...atEachHandOver,
    ...ofTheOwnProof,
    ...atEachSuccessor,
    ...besideAnOwnProof,
  ].map((row) => proofCase(row)),
}

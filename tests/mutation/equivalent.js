/** Mutants that change no result, by the start of their names. Each has its reason. */
export const EQUIVALENT = [
  // The `undefined` that it leaves does not fit the array, which the next check refuses.
  "codec-jx/decode.js: badTag(name) in typeof element === 'number'",
  // These save time or memory only.
  'core/origin.js: value.length < 256',
  // These are for the type checker: the condition beside each one refuses the same values.
  'core/keys/config.js: !type in',
  'http/client/exchange-client.js: !granted in',
  'delegation/rights/subset.js: isList(roles)',
  'delegation/rights/scope.js: !field',
  'delegation/rights/scope.js: !value',
  'keys/documents/key-set.js: !jwk',
  "keys/documents/key-set.js: type === 'HMAC'",
  'issuer/login/identities.ts: !login',
  'issuer/oauth/client-auth.ts: !id in',
  'issuer/oauth/client-auth.ts: !secret in',
  'issuer/token/consents.ts: !resource in',
  // So are these: a step before each one has refused the same.
  'issuer/token/subjects/user.ts: !login in',
  'issuer/token/subjects/partner.ts: claims.iss !== entry.issuer in',
  'issuer/token/grant-types/code.ts: !code in',
  'issuer/token/grant-types/token-exchange.ts: !exchange in',
  'issuer/token/grant-types/refresh.ts: !token in',
  // Without it the JWT is refused all the same, and only the log's reason differs.
  'issuer/login/jwt.ts: !(inner instanceof',
  // Without it the rule throws, which is a refusal too.
  'delegation/rights/subset.js: isList(part)',
  // The lines after it check each of these again.
  'delegation/proofs/read.js: PROOF_MEMBERS with any at ',
  'delegation/proofs/read.js: PROOF_MEMBERS with any authz ',
]

/** Mutants of proofs and constraints that no vector can show. The unit tests must catch these. */
export const BEYOND_VECTORS = [
  // These refuse a program's own options, functions or arguments, and not data.
  "delegation/proofs/check.js: fail('delegation_unproven', 'the crypto back end threw'",
  'delegation/constraints/claims.js: equal(entry,',
  'delegation/rights/roles.js: isRecord(entry)',
  'delegation/rights/subset.js: Object.values(value)',
  "delegation/rights/subset.js: fail('invalid_config'",
  'delegation/rights/subset.js: invalid(',
  'delegation/rights/subset.js: name ===',
  'delegation/rights/subset.js: !isScheme(name)',
  // An issuer, an exchange or a codec has refused the same before. They guard a direct call.
  'delegation/constraints/claims.js: checkAuthz(authz, true)',
  'delegation/constraints/claims.js: validateConstraints({ authz: entry })',
  'delegation/proofs/sign.js: checkInSeconds(',
  'delegation/proofs/sign.js: validateConstraints(',
  'delegation/proofs/statement.js: checkNesting(',
  'delegation/proofs/statement.js: key.isWellFormed()',
  // A later step refuses the same with the same code. These refuse sooner, and say why.
  'delegation/exchange/hand-on.js: denied(`onward needs one HTTPS URL',
  'delegation/proofs/read.js: prf.length > positions.length',
]

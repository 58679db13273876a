// Times are UNIX seconds, unless a name ends in `_ms`. Lists and objects are JSON text.
import type { Generated } from 'kysely'

export interface Tables {
  hwt_issuer: { version: number }
  /** One row. `version` grows with every change. */
  signing_keys: {
    id: number
    version: number
    sealed: string
    /** The random secret from which our other keys are derived. */
    sealed_secret: string | null
    longest_lifetime: number
  }
  /** Since when each replica has published the newest key that it knows. */
  replicas: { id: string; kid: string; since_ms: number; seen_ms: number; max_age: number }
  grants: {
    id: string
    user_sub: string
    agent: string
    resource: string
    /** Counts the grants that JWTs have opened for these three. A consent has none. */
    serial: number | null
    /** The login's issuer, and its `userClaim` unless that is the default. */
    provider: string
    roles: string
    claims: string
    details: string | null
    created: number
    ends: number
    /** A JWT that was issued in or before this second cannot open the grant again. */
    revoked: number | null
    /** Set until a consent's code is redeemed. After this time the grant is gone. */
    redeem_by: number | null
    /** Of the latest refresh token that has been used, and when recent ones were first used. */
    generation: Generated<number>
    first_uses: Generated<string>
    limits: string | null
  }
  /** Users and agents that have been revoked or blocked. `unfinished` is a revocation under way. */
  subjects: { sub: string; revoked: number; blocked: number | null; unfinished: string | null }
  /** The public list. `expires` is that of the last token that has this `tid` in its chain. */
  revocations: { tid: string; at: number; expires: number }
  audit: {
    id: Generated<number>
    time_ms: number
    user_sub: string | null
    agent: string | null
    partner: string | null
    grant_id: string | null
    /** These three are set for a token. `jwt_iat` is the latest `iat` of the JWTs that it was for. */
    tid: string | null
    expires: number | null
    jwt_iat: number | null
    record: string
  }
  /** `name` is JSON, and `folded` is for searching. Records may need it until `needed`. */
  names: { sub: string; name: string; folded: string; needed: number }
  /** DPoP proofs that have been seen. */
  used: { id: string; expires: number }
  /** Whatever a secret finds and a time ends: clients, sessions, codes and refresh tokens. */
  entries: {
    model: string
    id: string
    payload: string
    grant_id: string | null
    user_sub: string | null
    expires: number | null
    consumed: number | null
  }
}

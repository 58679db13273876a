import type { ErrorCode } from '@hwt/hwtr'

export type OAuthError =
  | 'invalid_request'
  | 'invalid_client'
  | 'invalid_grant'
  | 'invalid_scope'
  | 'invalid_target'
  | 'invalid_dpop_proof'
  | 'unauthorized_client'
  | 'unsupported_grant_type'
  | 'temporarily_unavailable'

/** A request that we turn down. The caller gets `error` and `description`, and the log the message. */
export class Refusal extends Error {
  readonly error: OAuthError
  /** Constant text: the library's code for the cause, or what is wrong with the form. */
  readonly description: string
  readonly status: number = 400

  constructor(error: OAuthError, description: string, reason = description) {
    super(reason)
    this.error = error
    this.description = description
  }
}

export class TooMany extends Refusal {
  override readonly status = 429
  readonly retryAfterSeconds: number

  constructor(reason: string, retryAfterSeconds: number) {
    super('temporarily_unavailable', 'too many tokens; keep each until it expires', reason)
    this.retryAfterSeconds = retryAfterSeconds
  }
}

export class InvalidClient extends Refusal {
  override readonly status = 401

  constructor(description: string, reason?: string) {
    super('invalid_client', description, reason)
  }
}

const OAUTH_ERRORS: Partial<Record<ErrorCode, OAuthError>> = {
  authz_escalation: 'invalid_scope',
  invalid_dpop_proof: 'invalid_dpop_proof',
}

/** RFC 8693 §2.2.2 makes a bad token and a refusal by policy `invalid_request`. */
export const refusal = (code: ErrorCode, reason: string): Refusal =>
  new Refusal(OAUTH_ERRORS[code] ?? 'invalid_request', code, reason)

/** The database or a provider cannot answer. The message holds no secret. */
export class Unavailable extends Error {}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message || error.name : 'an exception'

/** The outage behind an error, however deep a library has wrapped it. */
export function outageIn(error: unknown): Unavailable | undefined {
  if (error instanceof Unavailable) return error
  return error instanceof Error ? outageIn(error.cause) : undefined
}

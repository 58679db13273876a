import type { Claims, Failure, VerifyErrorCode } from '@hwt/core'
import { BOOLEAN, FUNCTION, withMethods, type Rule } from '@hwt/core/internal/options'
import { isString } from '@hwt/core/internal/values'
import { DPOP_OPTIONS, type DpopOptions } from '../dpop/check.js'
import type { ProtectedResource } from './resource.js'

export type AuthenticateFailure = Failure<
  VerifyErrorCode | 'missing_token' | 'invalid_dpop_proof' | 'access_denied'
>

/** What a request does, in the words of a token's constraints. */
export interface Call {
  action: string
  args?: unknown
}

/** The options that have the same type on every framework. */
export interface AuthenticateOptions extends DpopOptions {
  /** A cookie to read when no Bearer or DPoP token is sent. Guard against CSRF if you set it. */
  cookie?: string
  /** The hidden data that the request's token was signed with. */
  hidden?: (request: Request) => unknown
  /** Gets the detail that the response leaves out. An exception in it changes no result. */
  onFailure?: (failure: AuthenticateFailure, request: Request) => unknown
  /** Applies a resource's rules, and points OAuth clients at its metadata in each challenge. */
  protectedResource?: ProtectedResource
}

/** `Native` is the framework's own request: a `Request`, Express's or Fastify's, or Hono's context. */
export interface GuardOptions<Custom = unknown, Native = Request> extends AuthenticateOptions {
  /** Finds the token, in a signed cookie for example. If it finds none, the headers are read. */
  getToken?: (request: Native) => unknown
  /**
   * Says what a request does. It is asked only for a token with constraints, which gets a 403
   * without it, or if it gives `undefined`.
   */
  action?: (request: Native) => Call | undefined | Promise<Call | undefined>
  /** The roles that a request needs. A client that lacks one is told which scopes to ask for. */
  roles?: (request: Native) => readonly string[]
  /**
   * Decides whether a good token may make this request. Any answer but `true` is a 403. `call` is
   * what `action` gave, for `hasRole(claims, role, call)`.
   */
  authorize?: (claims: Claims & Custom, request: Native, call?: Call) => boolean | Promise<boolean>
  /** Lets a request with no token pass, without claims. A bad token is still refused. */
  optional?: boolean
}

export const GUARD_OPTIONS: Record<keyof GuardOptions | 'respond', Rule> = {
  cookie: {
    expected: 'the name of a cookie',
    test: (name) => isString(name) && /^[\w!#$%&'*+.^`|~-]+$/.test(name),
  },
  getToken: FUNCTION,
  hidden: FUNCTION,
  action: FUNCTION,
  roles: FUNCTION,
  authorize: FUNCTION,
  optional: BOOLEAN,
  onFailure: FUNCTION,
  respond: FUNCTION,
  protectedResource: withMethods('what protectedResource() gives', 'metadata'),
  ...DPOP_OPTIONS,
}

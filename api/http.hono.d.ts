import { ExchangeResult, Claims as Claims$1, Verifier, Exchange, Issuer } from "@hwt/hwtr";
import { Context, MiddlewareHandler, Handler } from "hono";
import { Failure, VerifyErrorCode, Claims } from "@hwt/core";
import { StateStore } from "@hwt/delegation";
interface DpopOptions {
    publicOrigin?: string;
    publicPathPrefix?: string;
    dpopStore?: StateStore;
}
interface Answer<Body extends string | Uint8Array = string> {
    status: number;
    headers: Record<string, string>;
    body?: Body;
}
interface ProtectedResource {
    readonly resource: string;
    readonly requiredScopes: readonly string[];
    readonly metadataUrl: string;
    metadata(method: string, path: string): Answer | undefined;
}
type AuthenticateFailure = Failure<VerifyErrorCode | "missing_token" | "invalid_dpop_proof" | "access_denied">;
interface Call {
    action: string;
    args?: unknown;
}
interface AuthenticateOptions extends DpopOptions {
    cookie?: string;
    hidden?: (request: Request) => unknown;
    onFailure?: (failure: AuthenticateFailure, request: Request) => unknown;
    protectedResource?: ProtectedResource;
}
interface GuardOptions<Custom = unknown, Native = Request> extends AuthenticateOptions {
    getToken?: (request: Native) => unknown;
    action?: (request: Native) => Call | undefined | Promise<Call | undefined>;
    roles?: (request: Native) => readonly string[];
    authorize?: (claims: Claims & Custom, request: Native, call?: Call) => boolean | Promise<boolean>;
    optional?: boolean;
}
type ExchangeFailure = Extract<ExchangeResult, {
    ok: false;
}>;
interface TokenExchangeOptions extends DpopOptions {
    onFailure?: (failure: ExchangeFailure, request: Request) => unknown;
}
interface WellKnownOptions {
    maxAgeSeconds?: number;
    staleIfErrorSeconds?: number;
    revocations?: StateStore;
    revocationMaxAgeSeconds?: number;
    compress?: boolean;
    oauth?: boolean;
    onFailure?: (failure: Failure, request: Request) => unknown;
}
interface CustomClaims {
}
interface ClaimsVariables {
    claims: Claims$1 & CustomClaims;
}
declare module "hono" {
    interface ContextVariableMap extends ClaimsVariables {
    }
}
interface HonoGuardOptions<Custom = unknown> extends GuardOptions<Custom, Context> {
    respond?: (failure: AuthenticateFailure, c: Context) => Response | Promise<Response>;
}
declare function wellKnown(issuer: Issuer, options?: WellKnownOptions): MiddlewareHandler;
declare function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): Handler;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options: HonoGuardOptions<Custom>): MiddlewareHandler<{
    Variables: {
        claims: Claims$1 & Custom;
    };
}>;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options?: AuthenticateOptions): MiddlewareHandler<{
    Variables: {
        claims: Claims$1 & Custom;
    };
}>;
export { authenticate, tokenExchange, wellKnown };
export type { CustomClaims, HonoGuardOptions };

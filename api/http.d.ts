import { StateStore, Failure, VerifyErrorCode, VerifyResult, Verifier, ExchangeResult, Exchange, Issuer } from "@hwt/hwtr";
interface DpopOptions {
    publicOrigin?: string;
    dpopStore?: StateStore;
}
type AuthenticateFailure = Failure<VerifyErrorCode | "missing_token" | "invalid_dpop_proof">;
interface AuthenticateOptions extends DpopOptions {
    cookie?: string;
    hidden?: (request: Request) => unknown;
    onFailure?: (failure: AuthenticateFailure, request: Request) => unknown;
}
type AuthenticateResult<Custom = unknown> = Extract<VerifyResult<Custom>, {
    ok: true;
}> | (AuthenticateFailure & {
    readonly response: Response;
});
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options?: AuthenticateOptions): (request: Request) => Promise<AuthenticateResult<Custom>>;
interface RequestExchangeOptions {
    issuer: string;
    subjectToken: string;
    actorToken: string;
    audience: string;
    scope?: string;
    dpop?: (url: string, method: "POST") => string | Promise<string>;
    allowHttpLoopback?: boolean;
    fetch?: (url: string, init: RequestInit) => Promise<Response>;
}
declare function requestExchange(options: RequestExchangeOptions): Promise<ExchangeResult>;
type ExchangeFailure = Extract<ExchangeResult, {
    ok: false;
}>;
interface TokenExchangeOptions extends DpopOptions {
    onFailure?: (failure: ExchangeFailure, request: Request) => unknown;
}
declare function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): (request: Request) => Promise<Response>;
interface WellKnownOptions {
    maxAgeSeconds?: number;
    staleIfErrorSeconds?: number;
    revocations?: StateStore;
    revocationMaxAgeSeconds?: number;
}
declare function wellKnown(issuer: Issuer, options?: WellKnownOptions): (request: Request) => Promise<Response | undefined>;
export { authenticate, requestExchange, tokenExchange, wellKnown };
export type { AuthenticateFailure, AuthenticateOptions, AuthenticateResult, RequestExchangeOptions, TokenExchangeOptions, WellKnownOptions };

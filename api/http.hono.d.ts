import { StateStore, Failure, VerifyErrorCode, ExchangeResult, Verifier, Claims, Exchange, Issuer } from "@hwt/hwtr";
import { MiddlewareHandler, Handler } from "hono";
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
}
declare function wellKnown(issuer: Issuer, options?: WellKnownOptions): MiddlewareHandler;
declare function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): Handler;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options?: AuthenticateOptions): MiddlewareHandler<{
    Variables: {
        claims: Claims & Custom;
    };
}>;
export { authenticate, tokenExchange, wellKnown };

import { StateStore, Failure, VerifyErrorCode, ExchangeResult, Verifier, Claims, Exchange, Issuer } from "@hwt/hwtr";
import { ServerResponse, IncomingMessage } from "node:http";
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
type ExpressRequest = IncomingMessage & {
    protocol: string;
    originalUrl: string;
    body?: unknown;
};
type Middleware<Res = ServerResponse> = (req: ExpressRequest, res: Res, next: (error?: unknown) => void) => void;
declare function wellKnown(issuer: Issuer, options?: WellKnownOptions): Middleware;
declare function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): Middleware;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options?: AuthenticateOptions): Middleware<ServerResponse & {
    locals: {
        claims: Claims & Custom;
    };
}>;
export { authenticate, tokenExchange, wellKnown };

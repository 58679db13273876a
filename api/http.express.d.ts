import { ExchangeResult, Claims as Claims$1, Verifier, Exchange, Issuer } from "@hwt/hwtr";
import { Failure, VerifyErrorCode, Claims } from "@hwt/core";
import { StateStore } from "@hwt/delegation";
import { IncomingMessage, ServerResponse } from "node:http";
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
interface ClaimsLocals {
    claims: Claims$1 & CustomClaims;
}
declare global {
    namespace Express {
        interface Locals extends ClaimsLocals {
        }
    }
}
type ExpressRequest = IncomingMessage & {
    protocol: string;
    originalUrl: string;
    body?: unknown;
};
type Middleware<Res = ServerResponse> = (req: ExpressRequest, res: Res, next: (error?: unknown) => void) => void;
type ParsedRequest = ExpressRequest & Record<"cookies" | "signedCookies" | "params" | "query", Record<string, unknown>>;
interface ExpressResponse extends ServerResponse {
    status(code: number): this;
    json(body: unknown): unknown;
    send(body: unknown): unknown;
    redirect(url: string): unknown;
}
interface ExpressGuardOptions<Custom = unknown, Req = ParsedRequest, Res = ExpressResponse> extends GuardOptions<Custom, Req> {
    respond?: (failure: AuthenticateFailure, req: Req, res: Res) => unknown;
}
declare function wellKnown(issuer: Issuer, options?: WellKnownOptions): Middleware;
declare function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): Middleware;
declare function authenticate<Custom = unknown, Req = ParsedRequest, Res = ExpressResponse>(verifier: Verifier<Custom>, options: ExpressGuardOptions<Custom, Req, Res>): Middleware<ServerResponse & {
    locals: {
        claims: Claims$1 & Custom;
    };
}>;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options?: AuthenticateOptions): Middleware<ServerResponse & {
    locals: {
        claims: Claims$1 & Custom;
    };
}>;
export { authenticate, tokenExchange, wellKnown };
export type { CustomClaims, ExpressGuardOptions };

import { ExchangeResult, VerifyResult, Verifier, Exchange, Issuer } from "@hwt/hwtr";
import { StateStore } from "@hwt/delegation";
import { Failure, VerifyErrorCode, Claims } from "@hwt/core";
import { IncomingMessage, ServerResponse } from "node:http";
type ExchangeFailure = Extract<ExchangeResult, {
    ok: false;
}>;
interface DpopOptions {
    publicOrigin?: string;
    publicPathPrefix?: string;
    dpopStore?: StateStore;
}
interface TokenExchangeOptions extends DpopOptions {
    onFailure?: (failure: ExchangeFailure, request: Request) => unknown;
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
interface WellKnownOptions {
    maxAgeSeconds?: number;
    staleIfErrorSeconds?: number;
    revocations?: StateStore;
    revocationMaxAgeSeconds?: number;
    compress?: boolean;
    oauth?: boolean;
    onFailure?: (failure: Failure, request: Request) => unknown;
}
interface Forwarded {
    method?: string;
    url?: string;
    identity?: object;
}
interface NodeGuardOptions<Custom = unknown> extends GuardOptions<Custom, IncomingMessage> {
    respond?: (failure: AuthenticateFailure, req: IncomingMessage, res: ServerResponse) => unknown;
}
type NodeGuardResult<Custom = unknown> = Extract<VerifyResult<Custom>, {
    ok: true;
}> | AuthenticateFailure;
type Guard<Result> = (req: IncomingMessage, res: ServerResponse, forwarded?: Forwarded) => Promise<Result>;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options?: NodeGuardOptions<Custom> & {
    optional?: false;
}): Guard<NodeGuardResult<Custom>>;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options: NodeGuardOptions<Custom>): Guard<NodeGuardResult<Custom> | {
    readonly ok: true;
    readonly data?: undefined;
}>;
declare function wellKnown(issuer: Issuer, options?: WellKnownOptions): (req: IncomingMessage, res: ServerResponse) => Promise<boolean>;
declare function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): (req: IncomingMessage, res: ServerResponse) => Promise<void>;
export { authenticate, tokenExchange, wellKnown };
export type { Forwarded, NodeGuardOptions, NodeGuardResult };

import { VerifyResult, Verifier, ExchangeRequest, Codec, ExchangeResult, Exchange, Issuer } from "@hwt/hwtr";
import { Failure, VerifyErrorCode, Claims, HwtError, ErrorCode } from "@hwt/core";
import { StateStore, Constraints } from "@hwt/delegation";
interface RequestView {
    readonly method: string;
    readonly url: string;
    readonly headers: Pick<Headers, "get">;
}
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
interface ResourceOptions {
    resource: string;
    authorizationServers: readonly string[];
    requiredScopes?: readonly string[];
    supportedScopes?: readonly string[];
}
interface ProtectedResource {
    readonly resource: string;
    readonly requiredScopes: readonly string[];
    readonly metadataUrl: string;
    metadata(method: string, path: string): Answer | undefined;
}
declare function protectedResource(options: ResourceOptions): ProtectedResource;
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
interface FetchGuardOptions<Custom = unknown> extends GuardOptions<Custom> {
    respond?: (failure: AuthenticateFailure, request: Request, init: {
        status: number;
        headers: Record<string, string>;
    }) => Response | Promise<Response>;
}
type AuthenticateResult<Custom = unknown> = Extract<VerifyResult<Custom>, {
    ok: true;
}> | (AuthenticateFailure & {
    readonly response: Response;
});
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options: FetchGuardOptions<Custom> & {
    optional?: false;
}): (request: Request) => Promise<AuthenticateResult<Custom>>;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options: FetchGuardOptions<Custom>): (request: Request) => Promise<AuthenticateResult<Custom> | {
    readonly ok: true;
    readonly data?: undefined;
}>;
declare function authenticate<Custom = unknown>(verifier: Verifier<Custom>, options?: AuthenticateOptions): (request: Request) => Promise<AuthenticateResult<Custom>>;
interface DpopKeyChecker {
    (request: RequestView): Promise<string | undefined>;
    readonly algorithms: readonly string[];
}
declare function dpopKeyChecker(options?: DpopOptions & {
    now?: () => number;
}): DpopKeyChecker;
declare function canonicalResource(resource: string): string;
interface ClientOptions {
    issuer: string;
    audience: string;
    scope?: string;
    authz?: ExchangeRequest["authz"];
    constraints?: Constraints;
    codecs?: readonly Codec[];
    onward?: readonly string[];
    allowHttpLoopback?: boolean;
    fetch?: (url: string, init: RequestInit) => Promise<Response>;
}
interface ActorlessOptions {
    subagent?: string;
    dpopJkt?: string;
}
interface RequestExchangeOptions extends ClientOptions {
    subjectToken: string;
    actorToken: string;
    dpop?: (url: string, method: "POST") => string | Promise<string>;
}
interface ActorlessExchangeOptions extends Omit<RequestExchangeOptions, "actorToken">, ActorlessOptions {
}
declare function requestExchange(options: ActorlessExchangeOptions | RequestExchangeOptions): Promise<ExchangeResult>;
declare function requestExchange(options: RequestExchangeOptions): Promise<ExchangeResult>;
type ExchangeFailure = Extract<ExchangeResult, {
    ok: false;
}>;
interface TokenExchangeOptions extends DpopOptions {
    onFailure?: (failure: ExchangeFailure, request: Request) => unknown;
}
declare function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): (request: Request) => Promise<Response>;
interface PresentedToken {
    token: string;
    isHwt: boolean;
}
interface TokenRequest {
    ok: true;
    grantType: string;
    audience?: string;
    scope?: string;
    exchange?: {
        subject: PresentedToken;
        actor?: PresentedToken;
        issuedTokenType: string;
    };
    parameters: URLSearchParams;
}
interface TokenRequestFailure {
    ok: false;
    error: "invalid_request" | "invalid_target" | "unsupported_grant_type";
    description: string;
}
declare function readTokenRequest(form: string | URLSearchParams, grantTypes: readonly string[]): TokenRequest | TokenRequestFailure;
declare class TokenSourceError extends HwtError {
    readonly kind: "sign_in" | "denied" | "try_later";
    constructor(code: ErrorCode, message: string, options?: {
        cause?: unknown;
    });
}
type GivenToken = string | (() => string | undefined | Promise<string | undefined>);
interface SourceOptions extends ClientOptions {
    dpopKey?: CryptoKeyPair;
    now?: () => number;
}
interface TokenSourceOptions extends SourceOptions {
    subjectToken: GivenToken;
    actorToken: GivenToken;
}
interface ActorlessSourceOptions extends SourceOptions, ActorlessOptions {
    subjectToken: GivenToken;
}
interface WorkloadSourceOptions extends SourceOptions {
    assertion: GivenToken;
}
interface TokenSource {
    token: () => Promise<string>;
    onUnauthorized: () => Promise<void>;
    fetch: (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
}
declare function createTokenSource(options: WorkloadSourceOptions | ActorlessSourceOptions | TokenSourceOptions): TokenSource;
declare function createTokenSource(options: TokenSourceOptions): TokenSource;
interface WellKnownOptions {
    maxAgeSeconds?: number;
    staleIfErrorSeconds?: number;
    revocations?: StateStore;
    revocationMaxAgeSeconds?: number;
    compress?: boolean;
    oauth?: boolean;
    onFailure?: (failure: Failure, request: Request) => unknown;
}
declare function wellKnown(issuer: Issuer, options?: WellKnownOptions): (request: Request) => Promise<Response | undefined>;
export { TokenSourceError, authenticate, canonicalResource, createTokenSource, dpopKeyChecker, protectedResource, readTokenRequest, requestExchange, tokenExchange, wellKnown };
export type { ActorlessExchangeOptions, ActorlessSourceOptions, AuthenticateFailure, AuthenticateOptions, AuthenticateResult, Call, DpopKeyChecker, ProtectedResource, RequestExchangeOptions, TokenExchangeOptions, TokenRequest, TokenSource, TokenSourceOptions, WellKnownOptions, WorkloadSourceOptions };

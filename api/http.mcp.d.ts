import { Claims as Claims$1, Verifier } from "@hwt/hwtr";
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
interface McpAuthOptions<Custom = unknown, Native = Request> extends ResourceOptions, Pick<GuardOptions<Custom, Native>, "authorize" | "hidden" | "onFailure" | "publicOrigin" | "publicPathPrefix" | "dpopStore"> {
    allowedOrigins?: readonly string[];
    screened?: boolean;
}
interface McpAuthInfo<Custom = unknown> {
    token: string;
    clientId: string;
    scopes: string[];
    expiresAt: number;
    resource: URL;
    resourceMetadataUrl: string;
    extra: {
        claims: Claims$1 & Custom;
    };
}
interface McpConstraints {
    enforceConstraints<Args extends unknown[], Server extends object>(makeServer: (...args: Args) => Server): (...args: Args) => Server;
}
interface McpMessage {
    jsonrpc?: unknown;
    id?: unknown;
    method?: string;
    params?: unknown;
    result?: unknown;
    error?: unknown;
}
interface McpRole {
    tools?: "*" | readonly string[];
    resources?: boolean;
    prompts?: boolean;
}
type McpRoles = Readonly<Record<string, McpRole>>;
interface McpScreenOptions {
    roles?: McpRoles;
    allowRoots?: boolean;
}
type McpVerdict = {
    readonly ok: true;
    readonly message: McpMessage;
} | {
    readonly ok: false;
    readonly error: string;
    readonly answer?: McpMessage;
};
interface McpScreen {
    fromHost(claims: Claims$1, message: McpMessage): McpVerdict;
    fromServer(claims: Claims$1, message: McpMessage): McpVerdict;
}
declare function mcpScreen(options?: McpScreenOptions): McpScreen;
declare function mcpAuth<Custom = unknown, Req extends IncomingMessage = IncomingMessage>(verifier: Verifier<Custom>, options: McpAuthOptions<Custom, Req>): ((req: Req, res: ServerResponse, next: () => unknown) => Promise<void>) & McpConstraints;
declare function mcpFetchAuth<Custom = unknown>(verifier: Verifier<Custom>, options: McpAuthOptions<Custom>): ((request: Request) => Promise<McpAuthInfo<Custom> | Response>) & McpConstraints;
export { mcpAuth, mcpFetchAuth, mcpScreen };
export type { McpAuthInfo, McpAuthOptions, McpConstraints, McpMessage, McpRole, McpScreen, McpScreenOptions, McpVerdict };

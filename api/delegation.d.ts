import { AuthzEntry as AuthzEntry$1, Failure, ExchangeErrorCode, Claims, Authz, Link } from "@hwt/core";
interface AuthzEntry {
    scheme: string;
    [field: string]: unknown;
}
type GivenAuthz = string | GivenEntry | readonly GivenEntry[];
type GivenEntry = AuthzEntry | {
    scheme: string;
};
type SubsetRule = (derived: AuthzEntry$1, subject: AuthzEntry$1) => boolean;
interface ExchangeRequest {
    subjectToken: string;
    actorToken: string;
    audience: string;
    scope?: string;
    authz?: GivenAuthz;
    expiresInSeconds?: number;
    proveKey?: (jkt: string) => boolean | Promise<boolean>;
}
type ExchangeResult = {
    readonly ok: true;
    readonly token: string;
    readonly expires: number;
} | Failure<ExchangeErrorCode>;
type Exchange = (request: ExchangeRequest) => Promise<ExchangeResult>;
interface ExchangePolicy<Custom = unknown> {
    authorize: (exchange: {
        subject: Claims & Custom;
        actor: Claims & Custom;
        audience: string;
        authz: Authz;
    }) => boolean | Promise<boolean>;
    schemes?: Record<string, SubsetRule>;
}
type State = "active" | "revoked" | "replayed";
interface StateContext {
    readonly data: Claims;
    readonly expires: number;
    readonly presented: boolean;
    readonly now: number;
    readonly signal: AbortSignal;
    readonly revocationList: (iss: string) => Promise<ReadonlySet<string> | undefined>;
}
type StateCheck = (link: Link, context: StateContext) => State | Promise<State>;
interface TokenId {
    iss: string;
    tid: string;
}
interface StoredToken extends TokenId {
    expires: number;
}
interface StateStore {
    revoke(token: StoredToken, now?: number): Promise<void>;
    isRevoked(token: TokenId, now?: number): Promise<boolean>;
    markUsed(token: StoredToken, now?: number): Promise<boolean>;
    listRevoked(iss: string, now?: number): Promise<{
        tid: string;
        at: number;
    }[]>;
}
interface RevocationOptions {
    requireTid?: boolean;
}
interface RevocationList {
    issuer: string;
    updated: number;
    revoked: {
        tid: string;
        at: number;
    }[];
}
declare function revocationCheck(store: StateStore, options?: RevocationOptions): StateCheck;
declare function singleUseCheck(store?: StateStore): StateCheck;
declare function revocationListCheck(options?: RevocationOptions): StateCheck;
declare function revocationList(store: StateStore, issuer: string, now?: number): Promise<RevocationList>;
interface MemoryStoreOptions {
    maxEntries?: number;
    now?: () => number;
}
declare function memoryStore(options?: MemoryStoreOptions): StateStore;
export { memoryStore, revocationCheck, revocationList, revocationListCheck, singleUseCheck };
export type { Exchange, ExchangePolicy, ExchangeRequest, ExchangeResult, MemoryStoreOptions, RevocationList, RevocationOptions, State, StateCheck, StateContext, StateStore, SubsetRule };

import { Claims, Link, Policy, AuthzEntry, GivenAuthz, Authz, Key, KeyRing, TokenFields, Failure, ExchangeErrorCode, ExpiryOptions } from "@hwt/core";
type ProveKey = (jkt: string) => boolean | Promise<boolean>;
declare function checkBinding(claims: Claims, proveKey: ProveKey | undefined): Promise<string | undefined>;
interface ChainOptions {
    maxDepth?: number;
    delegatesFor?: readonly string[];
    allowHttpLoopback?: boolean;
}
declare function validateChain(claims: {
    readonly iss?: unknown;
    readonly sub?: unknown;
    readonly del?: unknown;
}, options?: ChainOptions): void;
type Chained = Link & {
    readonly del?: readonly Link[];
};
declare const chainOf: (claims: Chained) => [
    Link,
    ...Link[]
];
interface ArgumentTests {
    oneOf?: readonly (string | number | boolean | null)[];
    min?: number;
    max?: number;
    under?: string;
}
type Constraints = Readonly<Record<string, Readonly<Record<string, ArgumentTests>>>>;
declare const MAX_LEEWAY_SECONDS = 300;
type Evaluation = Policy["authz_evaluation"];
type SubsetRule = (derived: AuthzEntry, subject: AuthzEntry) => boolean;
interface AttenuateOptions {
    authz?: GivenAuthz;
    scope?: string;
    constraints?: Constraints;
    issuer?: string;
    subjectEvaluation?: Evaluation;
    issuerEvaluation?: Evaluation;
    schemes?: Record<string, SubsetRule>;
}
declare function attenuate(subject: {
    readonly iss: string;
    readonly authz: Authz;
}, options?: AttenuateOptions): Authz;
interface RoleOptions {
    capability?: string;
    action?: string;
    args?: unknown;
}
declare function hasRole(claims: {
    readonly authz: Authz;
} | undefined, role: string, options?: RoleOptions): boolean;
declare function rolesOf(claims: {
    readonly authz: Authz;
} | undefined, options?: RoleOptions): string[];
declare function checkAction(claims: {
    readonly authz: Authz;
}, action: string, args?: unknown): void;
declare function hasConstraints(claims: {
    readonly authz: Authz;
}, constraints?: Constraints): boolean;
declare function validateConstraints(claims: {
    readonly authz: Authz;
}, options?: {
    evaluation?: Evaluation;
}): void;
declare function withConstraints(authz: GivenAuthz, constraints: Constraints): Authz;
declare function withoutConstraints<Given extends {
    readonly authz: Authz;
}>(claims: Given): Given;
declare function describeConstraints(authz: unknown): string[][];
interface Statement {
    aud: string;
    exp: number;
    authz: Authz;
    evaluation: Evaluation;
    onward: string[];
}
interface Proof extends Statement {
    at: number;
    kid: string;
    sig: string;
}
interface ProofOptions {
    roots: readonly string[];
    schemes?: Record<string, SubsetRule>;
}
type FindKey = (iss: string, kid: string) => Promise<Pick<Key, "verify">>;
type ProofChecker = (claims: Claims, token: {
    expires: number;
    findKey: FindKey;
    evaluation?: Evaluation;
}) => Promise<Proof[]>;
declare function createProofChecker(options: ProofOptions & {
    allowHttpLoopback?: boolean;
}): ProofChecker;
interface SignProofOptions {
    keys: KeyRing;
    expires: number;
    onward: readonly string[];
    evaluation?: Evaluation;
    derived?: boolean;
    hidden?: unknown;
}
declare function signProof(claims: Claims, options: SignProofOptions): Promise<Proof>;
interface IssuerSettings {
    readonly origin: string;
    readonly policy: Policy & {
        readonly endpoints?: {
            token_exchange?: string;
            revocation?: string;
        };
    };
    readonly allowHttpLoopback: boolean;
    readonly now: () => number;
}
interface DeriveOptions {
    notAfter: number;
    expiresInSeconds?: number;
    onward?: readonly string[];
}
interface ExchangeIssuer {
    readonly settings: IssuerSettings;
    derive(claims: Record<string, unknown>, options: DeriveOptions): Promise<{
        token: string;
        expires: number;
        data: Claims;
    }>;
}
interface VerifierSettings {
    readonly maxDelegationDepth: number;
    readonly stateTimeoutMs: number;
    readonly proofs?: ProofOptions;
    readonly now: () => number;
}
interface CheckedToken {
    readonly fields: TokenFields;
    readonly claims: Claims;
    readonly data: Claims;
    readonly policy: Policy;
    readonly proofs?: readonly Proof[];
}
interface VerifierSteps {
    checkToken(token: unknown, options?: {
        hidden?: unknown;
        skipProofs?: boolean;
    }): Promise<CheckedToken>;
    checkState(token: CheckedToken, request?: object): Promise<void>;
    readonly verify: unknown;
}
interface ExchangeVerifier {
    readonly settings: VerifierSettings;
    readonly steps: VerifierSteps;
    readonly verify: unknown;
}
interface Terms {
    audience: string;
    scope?: string;
    authz?: GivenAuthz;
    constraints?: Constraints;
    onward?: readonly string[];
    expiresInSeconds?: number;
}
interface ExchangeRequest extends Terms {
    subjectToken: string;
    actorToken: string;
    proveKey?: (jkt: string) => boolean | Promise<boolean>;
}
interface VouchedSubject {
    readonly claims: Claims;
    readonly expires: number;
}
interface DelegateOptions extends Terms {
    issuer: ExchangeIssuer;
    subject: CheckedToken | VouchedSubject;
    actor: {
        readonly sub: string;
        readonly jkt?: string;
    };
    notAfter?: number;
    schemes?: Record<string, SubsetRule>;
}
declare function delegate(options: DelegateOptions): Promise<{
    token: string;
    expires: number;
    data: Claims;
}>;
interface ExchangePolicy<Custom = unknown> {
    authorize: (exchange: {
        subject: Claims & Custom;
        actor: Claims & Custom;
        audience: string;
        authz: Authz;
        onward?: readonly string[];
    }) => boolean | Promise<boolean>;
    schemes?: Record<string, SubsetRule>;
    claims?: (exchange: Parameters<ExchangePolicy<Custom>["authorize"]>[0]) => object | undefined | Promise<object | undefined>;
    allowOnward?: boolean;
}
type ExchangeResult = {
    readonly ok: true;
    readonly token: string;
    readonly expires: number;
    readonly data?: Claims;
} | Failure<ExchangeErrorCode>;
interface ExchangeSettings {
    readonly endpoint?: string;
    readonly stateTimeoutMs: number;
    readonly now: () => number;
}
type Exchange = ((request: ExchangeRequest) => Promise<ExchangeResult>) & {
    readonly settings?: ExchangeSettings;
};
interface ExchangeOptions<Custom = unknown> extends ExchangePolicy<Custom> {
    issuer: ExchangeIssuer;
    verifier: ExchangeVerifier;
}
declare function createExchange<Custom = unknown>(given: ExchangeOptions<Custom>): Exchange;
type State = "active" | "revoked" | "replayed";
interface StaleOptions {
    staleIfErrorSeconds?: number;
}
interface StateContext {
    readonly data: Claims;
    readonly expires: number;
    readonly presented: boolean;
    readonly now: number;
    readonly signal: AbortSignal;
    readonly revocationList: (iss: string, options?: StaleOptions) => Promise<ReadonlySet<string> | undefined>;
    readonly request?: object;
}
type StateCheck = ((link: Link, context: StateContext) => State | Promise<State>) & {
    readonly readsRevocationLists?: boolean;
};
declare const DEFAULT_STATE_TIMEOUT_MS = 2000;
interface StateOptions extends ExpiryOptions {
    timeoutMs?: number;
    revocationList?: (iss: string, namedBy: string, options?: StaleOptions) => Promise<ReadonlySet<string> | undefined>;
    request?: object;
}
declare function runStateChecks(checks: readonly StateCheck[], { data, expires }: Pick<StateContext, "data" | "expires">, options?: StateOptions): Promise<void>;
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
    revision?(): number;
}
declare const isStateStore: (value: unknown) => value is StateStore;
declare const storedOrigin: (iss: unknown) => string;
declare function entryKey({ iss, tid }: TokenId): string;
declare function keepUntil({ expires }: StoredToken): number;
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
declare function revocationListCheck(options?: RevocationOptions & StaleOptions): StateCheck;
declare function revocationList(store: StateStore, issuer: string, now?: number): Promise<RevocationList>;
interface MemoryStoreOptions {
    maxEntries?: number;
    now?: () => number;
}
declare function memoryStore(options?: MemoryStoreOptions): StateStore;
declare function useOnce(store: StateStore, token: StoredToken, { now, request }?: {
    now?: number;
    request?: object;
}): Promise<boolean>;
export { DEFAULT_STATE_TIMEOUT_MS, MAX_LEEWAY_SECONDS, attenuate, chainOf, checkAction, checkBinding, createExchange, createProofChecker, delegate, describeConstraints, entryKey, hasConstraints, hasRole, isStateStore, keepUntil, memoryStore, revocationCheck, revocationList, revocationListCheck, rolesOf, runStateChecks, signProof, singleUseCheck, storedOrigin, useOnce, validateChain, validateConstraints, withConstraints, withoutConstraints };
export type { AttenuateOptions, ChainOptions, CheckedToken, Constraints, DelegateOptions, DeriveOptions, Exchange, ExchangeIssuer, ExchangePolicy, ExchangeRequest, ExchangeResult, ExchangeSettings, ExchangeVerifier, FindKey, IssuerSettings, MemoryStoreOptions, Proof, ProofChecker, ProofOptions, ProveKey, RevocationList, RevocationOptions, RoleOptions, SignProofOptions, State, StateCheck, StateContext, StateOptions, StateStore, SubsetRule, VerifierSettings, VerifierSteps, VouchedSubject };

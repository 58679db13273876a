import { Policy, Key, CryptoBackend, KeyRing, KeyConfig } from "@hwt/core";
interface DocumentStore {
    get(key: string): unknown;
    set(key: string, text: string, options: {
        ttlSeconds: number;
    }): unknown;
}
declare const METADATA_PATH = "/.well-known/hwt.json";
interface Metadata {
    issuer: string;
    hwt_version?: string | number;
    authz_schemas: readonly string[];
    authz_evaluation?: "all" | "any";
    aud_required?: boolean;
    aud_array_permitted?: boolean;
    max_delegation_depth?: number;
    endpoints?: {
        token_exchange?: string;
        revocation?: string;
        [name: string]: string | undefined;
    };
}
interface IssuerPolicy extends Policy {
    readonly endpoints?: {
        token_exchange?: string;
        revocation?: string;
    };
}
declare function writeMetadata(issuer: string, given?: Partial<Metadata>, { allowHttpLoopback }?: {
    allowHttpLoopback?: boolean;
}): {
    document: Metadata;
    policy: IssuerPolicy;
};
type DocumentKind = "keys" | "metadata" | "revocations";
interface DocumentEvent {
    issuer: string;
    document: DocumentKind;
    url: string;
}
interface Caused {
    readonly cause?: unknown;
}
type DiscoveryEvent = (DocumentEvent & {
    type: "fetch";
    forced: boolean;
    status: number;
    freshSeconds: number;
}) | (DocumentEvent & {
    type: "fetch_failed";
    forced: boolean;
    error: string;
} & Caused) | (DocumentEvent & {
    type: "stale_used";
    staleSeconds: number;
}) | {
    type: "key_skipped";
    issuer: string;
    kid: string;
    reason: string;
} | {
    type: "revocation_skipped";
    issuer: string;
    count: number;
    reason: string;
} | {
    type: "revocation_list_missing";
    issuer: string;
    reason: string;
} | (DocumentEvent & {
    type: "store_failed";
    error: string;
} & Caused);
interface LocalIssuer {
    readonly settings: {
        readonly origin: string;
        readonly policy: IssuerPolicy;
    };
    publicKey(kid: string): Key | undefined;
}
type TrustedIssuer = string | {
    issuer: string;
    jwks?: {
        keys: readonly object[];
    };
    metadata?: Partial<Metadata>;
    delegatesFor?: readonly string[];
    requireRevocationList?: boolean;
} | LocalIssuer | {
    issuer: LocalIssuer;
    jwks?: never;
    metadata?: never;
    delegatesFor?: readonly string[];
    requireRevocationList?: boolean;
};
interface DiscoveryOptions {
    issuers?: readonly TrustedIssuer[];
    allowUnknownIssuers?: boolean | ((origin: string) => boolean | Promise<boolean>);
    allowHttpLoopback?: boolean;
    staleIfErrorSeconds?: number;
    revocationLists?: boolean;
    maxRevocationListBytes?: number;
    documentStore?: DocumentStore;
    fetch?: (url: string, init: RequestInit) => Promise<Response>;
    onEvent?: (event: DiscoveryEvent) => unknown;
    crypto?: CryptoBackend;
    now?: () => number;
}
interface ResolvedIssuer {
    key(kid: string): Key | Promise<Key>;
    metadata(): IssuerPolicy | Promise<IssuerPolicy>;
    readonly delegatesFor?: readonly string[];
}
interface KeyResolver {
    key: (iss: string, kid: string) => Promise<Key>;
    metadata: (iss: string) => Promise<IssuerPolicy>;
    issuer: (iss: string) => Promise<ResolvedIssuer>;
    revoked: (iss: string, namedBy?: string, options?: {
        staleIfErrorSeconds?: number;
    }) => Promise<ReadonlySet<string> | undefined>;
    addIssuer: (issuer: TrustedIssuer) => Promise<void>;
    removeIssuer: (origin: string) => boolean;
}
declare function createKeyResolver(options: DiscoveryOptions): Promise<KeyResolver>;
interface IssuerEndpoints {
    find(name: "token_exchange" | "revocation"): Promise<string | undefined>;
    request(url: string, init: RequestInit): Promise<{
        response: Response;
        json: unknown;
    }>;
}
declare function issuerEndpoints(issuer: string, options?: Pick<DiscoveryOptions, "fetch" | "allowHttpLoopback" | "now">): IssuerEndpoints;
declare function isPublicAddress(ip: string): boolean;
interface GuardedFetchOptions {
    allowLoopback?: boolean;
    resolve?: (hostname: string) => Promise<readonly string[]>;
}
declare function guardedFetch(options?: GuardedFetchOptions): (url: string, init?: RequestInit) => Promise<Response>;
declare const KEYS_PATH = "/.well-known/hwt-keys.json";
interface Jwks {
    keys: {
        kty: string;
        crv: string;
        x: string;
        y?: string;
        kid: string;
        alg: string;
        use: "sig";
    }[];
}
declare function writeKeySet({ keys }: KeyRing): Jwks;
declare const DEFAULT_MAX_AGE_SECONDS = 300;
interface Clock {
    now?: () => number;
}
declare function stageKey<Config extends KeyConfig>(config: Config, fresh: KeyConfig, options?: Clock): Config;
declare function activateKey<Config extends KeyConfig>(config: Config, id: string, options?: Clock & {
    maxAgeSeconds?: number;
}): Config;
declare function retireKey<Config extends KeyConfig>(config: Config, id: string, options: Clock & {
    tokenLifetimeSeconds: number;
}): Config;
declare function dropKey<Config extends KeyConfig>(config: Config, id: string, options?: Clock & {
    replacement?: KeyConfig;
}): Config;
interface AdvanceKeysOptions {
    everySeconds: number;
    maxAgeSeconds?: number;
    tokenLifetimeSeconds: number;
    now?: () => number;
}
declare function advanceKeys<Config extends KeyConfig>(config: Config, options: AdvanceKeysOptions): Promise<Config>;
export { DEFAULT_MAX_AGE_SECONDS, KEYS_PATH, METADATA_PATH, activateKey, advanceKeys, createKeyResolver, dropKey, guardedFetch, isPublicAddress, issuerEndpoints, retireKey, stageKey, writeKeySet, writeMetadata };
export type { AdvanceKeysOptions, DiscoveryEvent, DiscoveryOptions, DocumentStore, GuardedFetchOptions, IssuerEndpoints, IssuerPolicy, Jwks, KeyResolver, LocalIssuer, Metadata, ResolvedIssuer, TrustedIssuer };

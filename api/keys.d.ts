import { KeyConfig } from "@hwt/core";
type Awaitable<T> = T | Promise<T>;
type KeyType = "Ed25519" | "ECDSA-P256" | "ECDSA-P384" | "ECDSA-P521" | "HMAC";
type WebCryptoKey = Awaited<ReturnType<typeof crypto.subtle.importKey>>;
type Sign = (data: Uint8Array) => Awaitable<Uint8Array>;
type Verify = (data: Uint8Array, signature: Uint8Array) => Awaitable<boolean>;
interface CryptoBackend {
    signer(type: KeyType, key: WebCryptoKey): Awaitable<Sign | undefined>;
    verifier(type: KeyType, key: WebCryptoKey): Awaitable<Verify | undefined>;
}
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
interface Metadata {
    issuer: string;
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
type DocumentKind = "keys" | "metadata" | "revocations";
interface DocumentEvent {
    issuer: string;
    document: DocumentKind;
    url: string;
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
}) | (DocumentEvent & {
    type: "stale_used";
    staleSeconds: number;
}) | {
    type: "key_skipped";
    issuer: string;
    kid: string;
    reason: string;
};
declare function isPublicAddress(ip: string): boolean;
type TrustedIssuer = string | {
    issuer: string;
    jwks?: {
        keys: readonly object[];
    };
    metadata?: Partial<Metadata>;
    delegatesFor?: readonly string[];
};
interface DiscoveryOptions {
    issuers?: readonly TrustedIssuer[];
    allowUnknownIssuers?: boolean | ((origin: string) => boolean | Promise<boolean>);
    allowHttpLoopback?: boolean;
    staleIfErrorSeconds?: number;
    fetch?: (url: string, init: RequestInit) => Promise<Response>;
    onEvent?: (event: DiscoveryEvent) => unknown;
    crypto?: CryptoBackend;
    now?: () => number;
}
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
export { activateKey, dropKey, isPublicAddress, retireKey, stageKey };
export type { DiscoveryEvent, DiscoveryOptions, Jwks, Metadata, TrustedIssuer };

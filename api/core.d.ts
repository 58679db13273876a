interface AuthzEntry {
    scheme: string;
    [field: string]: unknown;
}
type Authz = string | AuthzEntry | AuthzEntry[];
interface Link {
    iss: string;
    sub: string;
    tid?: string;
}
interface Claims extends Link {
    authz: Authz;
    aud?: string | string[];
    iat?: number;
    del?: Link[];
    [claim: string]: unknown;
}
interface Codec {
    readonly id: string;
    encode(value: unknown): Uint8Array;
    decode(bytes: Uint8Array): unknown;
}
type KeyType = "Ed25519" | "ECDSA-P256" | "ECDSA-P384" | "ECDSA-P521" | "HMAC";
type Awaitable<T> = T | Promise<T>;
type WebCryptoKey = Awaited<ReturnType<typeof crypto.subtle.importKey>>;
type Sign = (data: Uint8Array) => Awaitable<Uint8Array>;
type Verify = (data: Uint8Array, signature: Uint8Array) => Awaitable<boolean>;
interface CryptoBackend {
    signer(type: KeyType, key: WebCryptoKey): Awaitable<Sign | undefined>;
    verifier(type: KeyType, key: WebCryptoKey): Awaitable<Verify | undefined>;
}
declare const webCrypto: {
    signer: (type: KeyType, key: WebCryptoKey) => Sign;
    verifier: (type: KeyType, key: WebCryptoKey) => Verify;
};
type VerifyErrorCode = "too_large" | "malformed" | "expired" | "unsupported_codec" | "invalid_payload" | "invalid_issuer" | "untrusted_issuer" | "unknown_key" | "issuer_unreachable" | "invalid_signature" | "invalid_claims" | "invalid_metadata" | "audience_mismatch" | "audience_required" | "audience_array_not_permitted" | "delegation_too_deep" | "delegation_invalid" | "delegation_cycle" | "delegation_not_permitted" | "revoked" | "replayed" | "state_unavailable" | "invalid_config" | "internal_error";
type ExchangeErrorCode = "invalid_request" | "invalid_actor_token" | "invalid_subject_token" | "exchange_denied" | "authz_escalation" | "delegation_too_deep" | "delegation_cycle" | "issuer_unreachable" | "state_unavailable" | "internal_error";
type ErrorCode = VerifyErrorCode | ExchangeErrorCode | "invalid_dpop_proof" | "invalid_key" | "signing_failed" | "too_early";
interface Failure<Code extends string = VerifyErrorCode> {
    readonly ok: false;
    readonly code: Code;
    readonly status: 400 | 401 | 403 | 422 | 503;
    readonly error: string;
}
declare class HwtError extends Error {
    readonly name = "HwtError";
    readonly code: ErrorCode;
    readonly notBefore?: Date;
    constructor(code: ErrorCode, message: string, options?: {
        cause?: unknown;
    });
}
interface Jwk {
    kty?: string;
    crv?: string;
    x?: string;
    y?: string;
    d?: string;
    k?: string;
}
type KeyMaterial = string | Jwk | WebCryptoKey;
interface KeyEntry<Material = KeyMaterial> {
    id: string;
    type?: KeyType;
    created?: string;
    secret?: Material;
    privateKey?: Material;
    publicKey?: Material;
    sign?: (data: Uint8Array<ArrayBuffer>) => Awaitable<Uint8Array | ArrayBuffer>;
    staged?: string;
    activated?: string;
    deactivated?: string;
}
interface KeyConfig<Material = KeyMaterial> {
    current?: string;
    type?: KeyType;
    keys: KeyEntry<Material>[];
    publicKeys?: Record<string, Material>;
}
interface GenerateKeysOptions {
    type?: KeyType;
    count?: number;
    current?: string;
}
interface GeneratedKeys extends KeyConfig<string> {
    current: string;
    type: KeyType;
}
declare function generateKeys(options?: GenerateKeysOptions): Promise<GeneratedKeys>;
interface SignerOptions {
    keys: KeyConfig;
    codec: Codec;
    leewaySeconds?: number;
    maxTokenSizeBytes?: number;
    crypto?: CryptoBackend;
    now?: () => number;
}
interface Signer {
    sign(data: unknown, options: {
        expires: number;
        hidden?: unknown;
    }): Promise<string>;
    verify(token: unknown, options?: {
        hidden?: unknown;
    }): Promise<{
        ok: true;
        data: unknown;
        expires: number;
        kid: string;
    } | Failure>;
}
declare function createSigner(options: SignerOptions): Promise<Signer>;
export { HwtError, createSigner, generateKeys, webCrypto };
export type { Authz, AuthzEntry, Claims, Codec, CryptoBackend, ErrorCode, ExchangeErrorCode, Failure, GenerateKeysOptions, GeneratedKeys, KeyConfig, KeyEntry, KeyType, Link, Signer, SignerOptions, VerifyErrorCode };

interface Codec {
    readonly id: string;
    encode(value: unknown): Uint8Array;
    decode(bytes: Uint8Array): unknown;
}
interface TokenFields {
    readonly signature: string;
    readonly kid: string;
    readonly expires: number;
    readonly format: string;
    readonly payload: string;
}
interface ParseOptions {
    maxTokenSizeBytes?: number;
    shortSignature?: boolean;
}
declare function parseToken(token: unknown, options?: ParseOptions): TokenFields;
declare function decodePayload({ format, payload }: TokenFields, codecs: readonly Codec[]): unknown;
type VerifyErrorCode = "too_large" | "malformed" | "expired" | "unsupported_codec" | "invalid_payload" | "invalid_issuer" | "untrusted_issuer" | "unknown_key" | "issuer_unreachable" | "invalid_signature" | "invalid_claims" | "invalid_metadata" | "audience_mismatch" | "audience_required" | "audience_array_not_permitted" | "delegation_too_deep" | "delegation_invalid" | "delegation_cycle" | "delegation_not_permitted" | "untrusted_root" | "delegation_unproven" | "delegation_escalation" | "invalid_dpop_proof" | "revoked" | "replayed" | "state_unavailable" | "invalid_config" | "internal_error";
type ExchangeErrorCode = "invalid_request" | "invalid_actor_token" | "invalid_subject_token" | "exchange_denied" | "authz_escalation" | "delegation_too_deep" | "delegation_cycle" | "issuer_unreachable" | "state_unavailable" | "internal_error";
type ErrorCode = VerifyErrorCode | ExchangeErrorCode | "invalid_key" | "signing_failed" | "too_early" | "access_denied";
declare class HwtError extends Error {
    readonly name = "HwtError";
    readonly code: ErrorCode;
    readonly notBefore?: Date;
    constructor(code: ErrorCode, message: string, options?: {
        cause?: unknown;
    });
}
interface ExpiryOptions {
    leewaySeconds?: number;
    now?: () => number;
}
declare function checkExpiry({ expires }: Pick<TokenFields, "expires">, { leewaySeconds, now }?: ExpiryOptions): void;
type KeyType = "Ed25519" | "ECDSA-P256" | "ECDSA-P384" | "ECDSA-P521" | "HMAC";
type PublicKeyType = Exclude<KeyType, "HMAC">;
type Awaitable<T> = T | Promise<T>;
type WebCryptoKey = Awaited<ReturnType<typeof crypto.subtle.importKey>>;
type Sign = (data: Uint8Array) => Awaitable<Uint8Array>;
type Verify = (data: Uint8Array, signature: Uint8Array) => Awaitable<boolean>;
interface CryptoBackend {
    signer(type: KeyType, key: WebCryptoKey): Awaitable<Sign | undefined>;
    verifier(type: KeyType, key: WebCryptoKey): Awaitable<Verify | undefined>;
}
interface Jwk {
    kty?: string;
    crv?: string;
    x?: string;
    y?: string;
    d?: string;
    k?: string;
}
interface NodeKeyObject {
    readonly type: "public" | "private" | "secret";
    export(options?: object): unknown;
}
type KeyMaterial = string | Jwk | WebCryptoKey | Uint8Array | ArrayBuffer | NodeKeyObject;
interface KeyEntry<Material = KeyMaterial> {
    id: string;
    type?: KeyType;
    created?: string;
    secret?: Material;
    privateKey?: Material;
    publicKey?: Material;
    sign?: (data: Uint8Array<ArrayBuffer>) => Awaitable<Uint8Array | ArrayBuffer>;
    signTimeoutMs?: number;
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
interface Key {
    readonly type: KeyType;
    readonly jwk?: Jwk;
    readonly spki?: string;
    readonly verify: (input: string, signature: string) => Awaitable<boolean>;
    readonly sign?: (input: string) => Promise<string>;
}
interface ImportOptions {
    crypto?: CryptoBackend;
    signatureSize?: number;
}
declare function importPublicKey(type: PublicKeyType | undefined, material: KeyMaterial | undefined, backend?: CryptoBackend): Promise<Key>;
declare function checkSignature(token: TokenFields, key: Pick<Key, "verify">, options?: {
    hidden?: unknown;
    codecs?: readonly Codec[];
}): Promise<void>;
interface AuthzEntry {
    scheme: string;
    [field: string]: unknown;
}
type Authz = string | AuthzEntry | AuthzEntry[];
type GivenAuthz = string | GivenEntry | readonly GivenEntry[];
type GivenEntry = AuthzEntry | {
    scheme: string;
};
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
interface LoopbackOption {
    allowHttpLoopback?: boolean;
}
declare function readIssuer(payload: unknown, options?: LoopbackOption): string;
declare function checkClaims(decoded: unknown, options?: LoopbackOption): Claims;
interface Policy {
    readonly authz_evaluation: "all" | "any";
    readonly aud_required: boolean;
    readonly aud_array_permitted: boolean;
    readonly max_delegation_depth: number;
}
declare const DEFAULT_POLICY: Policy;
declare function checkAudience(claims: {
    readonly aud?: unknown;
}, audience: string | readonly string[], policy?: Policy): void;
interface StandardSchema<Output = unknown> {
    readonly "~standard": {
        readonly types?: {
            readonly output: Output;
        };
        readonly validate: (value: unknown) => Awaitable<{
            readonly value?: unknown;
            readonly issues?: readonly {
                readonly message: string;
                readonly path?: readonly (PropertyKey | {
                    readonly key: PropertyKey;
                })[];
            }[];
        }>;
    };
}
declare function checkSchema(claims: Claims, schema: StandardSchema): Promise<Claims>;
declare function checkClaimsToIssue(payload: unknown, issuer: LoopbackOption & {
    origin: string;
    policy?: Policy;
}): Claims;
interface KeyRing {
    readonly keys: ReadonlyMap<string, Key>;
    readonly current?: string;
}
declare function importKeys(config: KeyConfig, options?: ImportOptions): Promise<KeyRing>;
interface SignOptions {
    keys: KeyRing;
    codec: Codec;
    expires: number;
    hidden?: unknown;
    maxTokenSizeBytes?: number;
}
declare function encodePayload(value: unknown, codec: Codec): Uint8Array;
declare function signToken(encoded: Uint8Array, options: SignOptions): Promise<string>;
interface Failure<Code extends string = VerifyErrorCode> {
    readonly ok: false;
    readonly code: Code;
    readonly status: 400 | 401 | 403 | 422 | 503;
    readonly error: string;
    readonly cause?: unknown;
    readonly chain?: readonly Link[];
}
declare function toFailure<Code extends ErrorCode = VerifyErrorCode>(error: unknown): Failure<Code>;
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
declare const webCrypto: {
    signer: (type: KeyType, key: WebCryptoKey) => Sign;
    verifier: (type: KeyType, key: WebCryptoKey) => Verify;
};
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
declare function adoptKey(material: KeyMaterial | undefined, options?: Omit<GenerateKeysOptions, "count">): Promise<GeneratedKeys>;
declare const isLoopbackHost: (hostname: string) => boolean;
declare function readAtMost(body: ReadableStream<Uint8Array> | AsyncIterable<Uint8Array> | null, maxBytes: number, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer> | undefined>;
declare const bufferToBase64Url: (source: ArrayBuffer | ArrayBufferView) => string;
declare function base64urlToUint8Array(text: string): Uint8Array<ArrayBuffer>;
declare function timingSafeEqual(a: string | ArrayBuffer | ArrayBufferView, b: string | ArrayBuffer | ArrayBufferView): boolean;
export { DEFAULT_POLICY, HwtError, adoptKey, base64urlToUint8Array, bufferToBase64Url, checkAudience, checkClaims, checkClaimsToIssue, checkExpiry, checkSchema, checkSignature, createSigner, decodePayload, encodePayload, generateKeys, importKeys, importPublicKey, isLoopbackHost, parseToken, readAtMost, readIssuer, signToken, timingSafeEqual, toFailure, webCrypto };
export type { Authz, AuthzEntry, Claims, Codec, CryptoBackend, ErrorCode, ExchangeErrorCode, ExpiryOptions, Failure, GenerateKeysOptions, GeneratedKeys, GivenAuthz, Key, KeyConfig, KeyEntry, KeyRing, KeyType, Link, ParseOptions, Policy, SignOptions, Signer, SignerOptions, StandardSchema, TokenFields, VerifyErrorCode };

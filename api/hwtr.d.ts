import { KeyConfig, GivenAuthz, Link, Key, Claims, Codec, CryptoBackend, StandardSchema, Failure, base64urlToUint8Array, KeyType, GenerateKeysOptions, GeneratedKeys, TokenFields } from "@hwt/core";
export { Authz, AuthzEntry, Claims, Codec, CryptoBackend, ErrorCode, ExchangeErrorCode, Failure, HwtError, KeyConfig, KeyEntry, KeyType, Link, VerifyErrorCode, adoptKey, base64urlToUint8Array, bufferToBase64Url, generateKeys, timingSafeEqual } from "@hwt/core";
import { DeriveOptions, IssuerSettings, ProofOptions, StateCheck, ProveKey, VerifierSettings, VerifierSteps, ExchangePolicy, Exchange } from "@hwt/delegation";
export { Constraints, Exchange, ExchangeRequest, ExchangeResult, Proof, ProofOptions, State, StateCheck, StateContext, StateStore, SubsetRule, chainOf, checkAction, describeConstraints, hasConstraints, hasRole, memoryStore, revocationCheck, revocationList, revocationListCheck, rolesOf, singleUseCheck, withConstraints } from "@hwt/delegation";
import { Jwks, Metadata, DiscoveryOptions, TrustedIssuer } from "@hwt/keys";
export { AdvanceKeysOptions, DiscoveryEvent, DocumentStore, Jwks, Metadata, TrustedIssuer } from "@hwt/keys";
interface AdvanceKeysOptions {
    everySeconds: number;
    maxAgeSeconds?: number;
    tokenLifetimeSeconds: number;
    now?: () => number;
}
declare function advanceKeys<Config extends KeyConfig>(config: Config, options: AdvanceKeysOptions): Promise<Config>;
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
interface IssuerOptions {
    issuer: string;
    keys: KeyConfig;
    expiresInSeconds?: number;
    maxTokenSizeBytes?: number;
    codec?: Codec;
    metadata?: Partial<Metadata>;
    allowHttpLoopback?: boolean;
    crypto?: CryptoBackend;
    now?: () => number;
}
interface DefinedClaims {
    sub: string;
    authz: GivenAuthz;
    aud?: string | readonly string[];
    tid?: string;
    del?: readonly Link[];
}
type ClaimsToIssue = DefinedClaims | (DefinedClaims & Record<string, unknown>);
interface IssueOptions {
    expiresInSeconds?: number;
    notAfter?: number;
    hidden?: unknown;
    onward?: readonly string[];
}
interface Issuer {
    issue(claims: ClaimsToIssue, options?: IssueOptions): Promise<string>;
    jwks(): Jwks;
    metadata(): Metadata;
    setKeys(keys: KeyConfig): Promise<void>;
    publicKey(kid: string): Key | undefined;
    derive(claims: Record<string, unknown>, options: DeriveOptions): Promise<{
        token: string;
        expires: number;
        data: Claims;
    }>;
    readonly settings: IssuerSettings;
}
declare function createIssuer(options: IssuerOptions): Promise<Issuer>;
interface VerifierOptions<Custom = unknown> extends DiscoveryOptions {
    audience: string | readonly string[];
    codecs?: readonly Codec[];
    proofs?: ProofOptions;
    schema?: StandardSchema<Custom>;
    stateChecks?: readonly StateCheck[];
    stateTimeoutMs?: number;
    leewaySeconds?: number;
    maxDelegationDepth?: number;
    maxTokenSizeBytes?: number;
    signatureCache?: number;
}
interface VerifyOptions {
    hidden?: unknown;
    proveKey?: ProveKey;
    request?: object;
}
type VerifyResult<Custom = unknown> = {
    readonly ok: true;
    readonly data: Claims & Custom;
    readonly expires: number;
    readonly kid: string;
} | Failure;
interface Verifier<Custom = unknown> {
    verify: <Asserted = Custom>(token: unknown, options?: VerifyOptions) => Promise<VerifyResult<Asserted>>;
    addIssuer(issuer: TrustedIssuer): Promise<void>;
    removeIssuer(origin: string): boolean;
    readonly settings: VerifierSettings;
    readonly steps: VerifierSteps;
}
declare function createVerifier<Custom = unknown>(options: VerifierOptions<Custom>): Promise<Verifier<Custom>>;
interface ExchangeOptions<Custom = unknown> extends ExchangePolicy<Custom> {
    issuer: Issuer;
    verifier: Verifier<Custom>;
}
declare function createExchange<Custom = unknown>(options: ExchangeOptions<Custom>): Exchange;
interface HwtrOptions {
    expiresInSeconds?: number;
    maxTokenLifetimeSeconds?: number;
    leewaySeconds?: number;
    maxTokenSizeBytes?: number;
    format?: string;
    signatureSize?: number;
    throwOnInvalid?: boolean;
    throwOnExpired?: boolean;
    throwOnGenerate?: boolean;
    throwOnEncoding?: boolean;
    audience?: string | readonly string[];
    crypto?: CryptoBackend;
    now?: () => number;
}
interface Timing {
    expires?: number;
    kid?: string;
    expired: boolean;
    validTime: boolean;
    withinLeeway?: boolean;
}
type HwtrResult<Data = unknown> = Timing & ({
    ok: true;
    data: Data;
    expires: number;
    kid: string;
    error?: undefined;
    code?: undefined;
    status?: undefined;
} | (Failure & {
    data: null;
}));
declare class Hwtr {
    #private;
    static readonly base64urlToUint8Array: typeof base64urlToUint8Array;
    static readonly bufferToBase64Url: (source: ArrayBuffer | ArrayBufferView) => string;
    static get ALGORITHMS(): Record<KeyType, {
        name: string;
        namedCurve?: string;
        hash?: string;
    }>;
    static get formats(): string[];
    static registerFormat(id: string, codec: Omit<Codec, "id">): typeof Hwtr;
    static generateKeys(options?: GenerateKeysOptions): Promise<GeneratedKeys>;
    static factory(options: HwtrOptions | undefined, keyConfig: KeyConfig): Promise<Hwtr>;
    constructor(options?: HwtrOptions);
    importKeys(keyConfig: KeyConfig): Promise<this>;
    getPublicKeys(): Promise<Record<string, string>>;
    create(data: unknown, hidden?: unknown): Promise<string>;
    createWith(seconds: number, data: unknown, hidden?: unknown): Promise<string>;
    verify<Data = unknown>(token: unknown, hidden?: unknown): Promise<HwtrResult<Data>>;
    decode(token: unknown): Promise<{
        data: unknown;
        expires?: number;
        error?: string;
    }>;
}
interface Inspection {
    readonly fields?: TokenFields;
    readonly unverified?: unknown;
    readonly failure?: Failure;
}
declare function inspectToken(token: unknown, options?: {
    codecs?: readonly Codec[];
    maxTokenSizeBytes?: number;
}): Inspection;
export { Hwtr, activateKey, advanceKeys, createExchange, createIssuer, createVerifier, Hwtr as default, dropKey, inspectToken, retireKey, stageKey };
export type { ClaimsToIssue, ExchangeOptions, HwtrOptions, HwtrResult, Inspection, IssueOptions, Issuer, IssuerOptions, Verifier, VerifierOptions, VerifyOptions, VerifyResult };

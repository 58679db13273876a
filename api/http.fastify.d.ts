import { StateStore, Failure, VerifyErrorCode, ExchangeResult, Claims, Verifier, Exchange, Issuer } from "@hwt/hwtr";
import { FastifyRequest, FastifyReply, FastifyPluginCallback } from "fastify";
interface DpopOptions {
    publicOrigin?: string;
    dpopStore?: StateStore;
}
type AuthenticateFailure = Failure<VerifyErrorCode | "missing_token" | "invalid_dpop_proof">;
interface AuthenticateOptions extends DpopOptions {
    cookie?: string;
    hidden?: (request: Request) => unknown;
    onFailure?: (failure: AuthenticateFailure, request: Request) => unknown;
}
type ExchangeFailure = Extract<ExchangeResult, {
    ok: false;
}>;
interface TokenExchangeOptions extends DpopOptions {
    onFailure?: (failure: ExchangeFailure, request: Request) => unknown;
}
interface WellKnownOptions {
    maxAgeSeconds?: number;
    staleIfErrorSeconds?: number;
    revocations?: StateStore;
    revocationMaxAgeSeconds?: number;
}
interface CustomClaims {
}
declare module "fastify" {
    interface FastifyRequest {
        claims: Claims & CustomClaims;
    }
}
declare function wellKnown(issuer: Issuer, options?: WellKnownOptions): FastifyPluginCallback;
declare function tokenExchange(exchange: Exchange, options?: TokenExchangeOptions): FastifyPluginCallback;
declare function authenticate(verifier: Verifier<CustomClaims> | Verifier, options?: AuthenticateOptions): (request: FastifyRequest, reply: FastifyReply, done: (error?: Error) => void) => void;
export { authenticate, tokenExchange, wellKnown };
export type { CustomClaims };

import { createPrivateKey, createPublicKey, randomUUID } from 'node:crypto'
import { createIssuer, generateKeys, type KeyType } from '@hwt/hwtr'
import { importPKCS8, importSPKI, SignJWT } from 'jose'

export const ISSUER = 'https://agent-b.example.com'
export const AUDIENCE = 'https://api.example.com'
/** Four times what the caches hold. */
const DISTINCT = 4096

export const CLAIMS = {
  sub: 'svc:agent-b',
  aud: AUDIENCE,
  authz: { scheme: 'RBAC/1.0.2', roles: ['editor'] },
  del: [
    { iss: 'https://auth.example.com', sub: 'user:4503599627370495', tid: randomUUID() },
    { iss: 'https://agent-a.example.com', sub: 'svc:agent-a', tid: randomUUID() },
  ],
}

export const seconds = (): number => Math.floor(Date.now() / 1000)

/** What `issue` adds, for those that add nothing. */
export const fullClaims = () => ({ iss: ISSUER, ...CLAIMS, iat: seconds(), tid: randomUUID() })

/** A flat copy, as a token is when it comes off a socket. */
export const flat = (text: string): string => Buffer.from(text).toString('latin1')

export async function distinct(make: (i: number) => string | Promise<string>) {
  const tokens: string[] = []
  while (tokens.length < DISTINCT) tokens.push(flat(await make(tokens.length)))
  return (i: number) => tokens[i % DISTINCT] ?? ''
}

/** One key pair, and the same claims under it as HWTs and as JWTs. */
export async function fixture(type: KeyType, alg: 'EdDSA' | 'ES256' | 'ES384') {
  const keys = await generateKeys({ type })
  const issuer = await createIssuer({ issuer: ISSUER, keys, expiresInSeconds: 3600 })
  const der = Buffer.from(keys.keys[0]?.privateKey ?? '', 'base64url')
  const privateKey = createPrivateKey({ key: der, format: 'der', type: 'pkcs8' })
  const privatePem = privateKey.export({ format: 'pem', type: 'pkcs8' }).toString()
  const publicPem = createPublicKey(privateKey).export({ format: 'pem', type: 'spki' }).toString()
  const signingKey = await importPKCS8(privatePem, alg)
  const signJwt = () =>
    new SignJWT({ ...fullClaims(), exp: seconds() + 3600 })
      .setProtectedHeader({ alg, kid: keys.current })
      .sign(signingKey)
  return {
    alg,
    keys,
    privatePem,
    publicPem,
    publicKey: await importSPKI(publicPem, alg),
    options: { audience: AUDIENCE, issuers: [{ issuer: ISSUER, jwks: issuer.jwks() }] },
    signJwt,
    hwt: await distinct(() => issuer.issue(CLAIMS)),
    jwt: await distinct(signJwt),
  }
}

export type Fixture = Awaited<ReturnType<typeof fixture>>

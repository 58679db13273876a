// `wrangler types` writes this for you in a project of your own.
declare module 'cloudflare:workers' {
  export const env: { ISSUER?: string | null; AUDIENCE?: string | null }
}

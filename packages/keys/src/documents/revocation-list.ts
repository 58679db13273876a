import { fail } from '@hwt/core/internal'
import * as z from 'zod/mini'

const DOCUMENT = z.object({ issuer: z.string(), revoked: z.array(z.object({ tid: z.string() })) })

/** The revoked ids. One bad entry spoils the list: it may be the one that matters. */
export function readRevocationList(document: unknown, origin: string): ReadonlySet<string> {
  const { data } = DOCUMENT.safeParse(document)
  if (data?.issuer !== origin) fail('state_unavailable', `it is not a revocation list of ${origin}`)
  return new Set(data.revoked.map(({ tid }) => tid))
}

export type DocumentKind = 'keys' | 'metadata' | 'revocations'

interface DocumentEvent {
  issuer: string
  document: DocumentKind
  url: string
}

/** What `onEvent` is told. Text that came from the network is quoted and safe to log. */
export type DiscoveryEvent =
  | (DocumentEvent & { type: 'fetch'; forced: boolean; status: number; freshSeconds: number })
  | (DocumentEvent & { type: 'fetch_failed'; forced: boolean; error: string })
  | (DocumentEvent & { type: 'stale_used'; staleSeconds: number })
  | { type: 'key_skipped'; issuer: string; kid: string; reason: string }

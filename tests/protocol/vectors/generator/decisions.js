export const DECISIONS = {
  'size-limit': 'A token of more UTF-8 bytes than maxTokenSizeBytes is refused before it is read.',
  'one-spelling':
    'Each field has one spelling: base64url without padding, white space or stray bits, and expires as plain digits up to 2^53 - 1. No field is empty.',
  'expiry-edge': 'A token is expired once now > expires + leeway, and not at that instant.',
  'high-s': 'An ECDSA signature with a high s is valid, since WebCrypto signers write them.',
  'raw-ecdsa': 'An ECDSA signature is r and s at full width, as in JWS, and never DER.',
  'strict-ed25519':
    'An Ed25519 key or R of small order, or in a second spelling, is refused. The equation is the one without the cofactor.',
  'hmac-sha256': 'HMAC is HMAC-SHA-256, and its key is the UTF-8 bytes of the secret.',
  'short-hmac':
    "A shortened HMAC signature is the first signatureSize characters of the text. The length is the verifier's setting.",
  'any-hidden': 'Hidden data of null, false, 0 or empty text is given, and so is signed.',
  'dotted-claims': 'A verifier, and not only an issuer, refuses a top-level key with a dot.',
  'valid-text': 'Text is valid UTF-8, with no lone surrogate, and a leading U+FEFF is kept.',
  nesting: 'A value is at most 32 containers deep.',
  'finite-numbers': 'A number is finite.',
  'last-key-wins': 'In JSON, the last of two equal keys counts.',
  'jx-form': 'The wire form of jx, as in CONVENTIONS.md.',
  'plain-binary':
    "cb and mp carry JSON's values, bytes, dates and 64-bit integers, with distinct text keys, and nothing else.",
  'shortest-form':
    'A cb or mp encoder writes integers and lengths in their shortest form, floats in 64 bits, and keys in the given order.',
  'canonical-origin':
    'In a token, an origin has one spelling: lower case, and no default port, path or slash. aud is compared as text.',
  'claim-types': 'sub is not empty, tid is text, iat is a number, and authz is not an empty array.',
  'unset-values':
    'null for del, tid, iat, cnf or prf means absent, also in a link, and so does null for an optional field of an exchange request, and null or empty text for one of hwt.json or a JWK. An empty tid is no id. An unset aud or capabilities gives nothing.',
  seconds:
    'An expiry that is a time from 2004 to 2255 in milliseconds or microseconds is refused: from 1.1e12 up to 9e12, and from 1.1e15 up to 9e15.',
  'scheme-grammar':
    'A scheme is a name with a version, a path or an HTTPS URL, by the grammar in vectors/formats.md.',
  'meta-ignored': 'A verifier ignores the reserved claim meta.',
  'skip-bad-keys':
    'A key that cannot be used safely is skipped, and the rest of its set works. So are two different keys under one kid.',
  'lenient-jwk':
    'A key stays usable without use, with the key_ops and ext that WebCrypto exports, or with alg Ed25519 from RFC 9864.',
  'document-limits': 'Redirects are not followed, and a key set has at most 100 keys.',
  'bad-key-set': 'An issuer whose key set is missing or unreadable counts as unreachable.',
  'bad-metadata':
    'A 200 answer with none of the fields of hwt.json counts as an outage. In a document that has one, a wrong issuer or a mistyped policy field refuses the token.',
  'delegates-for': 'A verifier may limit the origins that an issuer names in del.',
  state:
    'State is kept by iss and tid, and is checked last, for the token and for each record of del.',
  'revocation-list':
    'endpoints.revocation names a list of revoked tids. A declared list that cannot be had refuses the token, and an entry that no token could match is skipped.',
  'code-order': 'Where two steps have the same HTTP status, their order decides the code.',
  'exchange-inputs':
    'An exchange puts both tokens through all of §12, aud included, and gives them no leeway.',
  'bound-tokens':
    'An actor token with cnf needs its proof (RFC 9449), as does any such token where the verifier asks for proofs of keys, and a subject token with cnf never becomes a bearer token.',
  'rbac-subset':
    'Under RBAC/1.0.2, roles shrink to a non-empty subset. capabilities shrink too, and the field is never dropped or added.',
  'opaque-schemes': 'An entry of any other scheme stays equal in an exchange.',
  'authz-evaluation':
    'Entries that must all hold are not dropped, and do not move to an issuer under which any one is enough.',
  'absolute-scheme': 'An origin-relative scheme is made absolute when the issuer changes.',
  'exact-numbers': 'An exchange refuses to carry a number that it would write as another number.',
  proofs: 'The prf claim, as in vectors/formats.md. It is an extension, outside the spec.',
  constraints:
    'The scheme Constraints/1.0.0, as in vectors/formats.md. It is an extension, outside the spec.',
  scope:
    'A scope holds field:value terms with spaces between, and each field keeps only the values named.',
}

import { cbor } from '@hwt/codec-cbor'
import { jx } from '@hwt/codec-jx'
import { msgpack } from '@hwt/codec-msgpack'
import { createIssuer, generateKeys, inspectToken } from '@hwt/hwtr'
import { generateKeyPair, SignJWT } from 'jose'
import { CLAIMS, ISSUER } from './fixture.js'
import { heading, row } from './measure.js'

export async function sizes(): Promise<void> {
  const keys = await generateKeys()
  const { privateKey } = await generateKeyPair('EdDSA')
  heading('Claims', 'JWT', '`j`', '`jx`', '`cb`', '`mp`')
  for (const [name, claims] of [
    ['no chain', { ...CLAIMS, del: undefined }],
    ['two hops', CLAIMS],
  ] as const) {
    const tokens = await Promise.all(
      [undefined, jx, cbor, msgpack].map(async (codec) =>
        (await createIssuer({ issuer: ISSUER, keys, codec })).issue(claims),
      ),
    )
    const { fields, unverified } = inspectToken(tokens[0])
    const jwt = await new SignJWT({ ...(unverified as object), exp: fields?.expires })
      .setProtectedHeader({ alg: 'EdDSA', kid: keys.current })
      .sign(privateKey)
    row(name, ...[jwt, ...tokens].map(({ length }) => length))
  }
}

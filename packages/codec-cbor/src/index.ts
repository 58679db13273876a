import type { Codec } from '@hwt/core'
import { binaryDialect, decodeBinary, prepare } from '@hwt/core/internal'
// This build generates no code, and extensions that an application adds to cbor-x do not reach it.
import * as library from 'cbor-x/index-no-eval'
import { readHead } from './head.js'

const options = { useRecords: false, mapsAsObjects: false, tagUint8Array: false }
const encoder = /* @__PURE__ */ new library.Encoder(options)
const decoder = /* @__PURE__ */ new library.Decoder(options)

const dialect = /* @__PURE__ */ binaryDialect('cb', -(2 ** 32), (date) => {
  const seconds = +date / 1000
  if (Math.round(seconds * 1000) !== +date) return undefined
  return new library.Tag(dialect.number?.(seconds), 1)
})

/** CBOR (RFC 8949), the format `cb`: JSON's values, bytes, dates and 64-bit integers. */
export const cbor: Codec = {
  id: 'cb',
  encode: (value) => new Uint8Array(encoder.encode(prepare(value, dialect))),
  decode: (bytes) => decodeBinary(bytes, readHead, (checked) => decoder.decode(checked)),
}

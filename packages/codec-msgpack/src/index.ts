import type { Codec } from '@hwt/core'
import { binaryDialect, decodeBinary, prepare, scan } from '@hwt/core/internal'
// This build generates no code, and extensions that an application adds to msgpackr do not reach it.
import * as library from 'msgpackr/index-no-eval'
import { INT_64, readHead, UINT_64 } from './head.js'

const packr = /* @__PURE__ */ new library.Packr({ useRecords: false, mapsAsObjects: false })
const dialect = /* @__PURE__ */ binaryDialect('mp', -(2 ** 31), (date) => date)

/** msgpackr writes a positive 64-bit integer as signed. Other encoders write it as unsigned. */
function preferUnsigned(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(INT_64)) return bytes
  scan(bytes, (cursor) => {
    const { at } = cursor
    if (bytes[at] === INT_64 && (bytes[at + 1] ?? 0) < 0x80) bytes[at] = UINT_64
    return readHead(cursor)
  })
  return bytes
}

/** MessagePack, the format `mp`: JSON's values, bytes, dates and 64-bit integers. */
export const msgpack: Codec = {
  id: 'mp',
  encode: (value) => preferUnsigned(new Uint8Array(packr.pack(prepare(value, dialect)))),
  decode: (bytes) => decodeBinary(bytes, readHead, (checked) => packr.unpack(checked)),
}

import type { Codec } from '@hwt/core'
import { decode } from './decode.js'
import { encode } from './encode.js'

/** Extended JSON, the format `jx`: adds Date, BigInt, Map, Set, typed arrays and ArrayBuffer. */
export const jx: Codec = { id: 'jx', encode, decode }

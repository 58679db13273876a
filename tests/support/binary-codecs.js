// Apart from facade.js, because these are slow to load and few tests need them.
export { cbor } from '@hwt/codec-cbor'
export { msgpack } from '@hwt/codec-msgpack'

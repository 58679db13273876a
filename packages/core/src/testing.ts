export { checkCodec, type CheckCodecOptions } from './testing/check-codec.js'

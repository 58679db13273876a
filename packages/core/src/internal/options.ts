export {
  checkOption,
  checkOptions,
  shielded,
  systemClock,
  wrongField,
  type Rule,
} from '../options.js'

// What an option may be
export { AUDIENCE } from '../claims/audience.js'
export { CODEC } from '../codec/codec.js'
export { BACKEND } from '../crypto/backend.js'
export {
  ANY,
  BOOLEAN,
  CLOCK,
  FUNCTION,
  MILLISECONDS,
  NAME,
  OBJECT,
  REFERENCE,
  SETTLED,
  TEXT,
} from '../options.js'
export {
  hasMethods,
  integer,
  lifetime,
  listOf,
  oneOf,
  required,
  shape,
  withMethods,
} from '../options.js'
export { STALE_SECONDS } from '../retry.js'
export { EXPIRES, LEEWAY, UNIX_TIME } from '../token/expiry.js'

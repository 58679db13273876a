import { DAY, MINUTE } from './time.js'

/** How long each part of the flow lasts, in seconds. */
export const LIFETIMES = {
  /** From a client's request to the user's answer, with the sign-in between. */
  request: 30 * MINUTE,
  /** Short, since we do not hear of changes to an account. */
  session: 30 * MINUTE,
  /** How long a browser remembers a sign-out. It keeps no cookie for longer. */
  signedOut: 400 * DAY,
  /** Long enough to wait out a 429 or a database's restart. */
  code: 5 * MINUTE,
  /** Hosts keep a registration for ever, and may first use it much later. */
  unusedClient: 31 * DAY,
  /** How long a registration outlasts the longest grant that it could have. */
  usedClient: 60 * DAY,
}

import { DAY, MINUTE } from './time.js'

/** How long each part of the flow lasts, in seconds. */
export const LIFETIMES = {
  /** From a client's request to the user's answer, with the sign-in between. */
  question: 30 * MINUTE,
  /** Short, since we do not hear of changes to an account. */
  session: 30 * MINUTE,
  code: MINUTE,
  /** How long a spent refresh token still works, for a race or a lost answer. */
  refreshGrace: 30,
  unusedClient: DAY,
  /** How long a registration outlasts the longest grant that it could have. */
  usedClient: 60 * DAY,
}

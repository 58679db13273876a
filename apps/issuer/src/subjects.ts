// How an operator writes a user or an agent, in a command or on /admin.
import { isSubject } from './login/users.js'

/** Takes the provider's `sub`, or our name for it as the lists show it. */
export function userNamed(text: string): string | undefined {
  const sub = text.replace(/^user:/, '')
  return isSubject(sub) ? `user:${sub}` : undefined
}

/** A workload and a client may have the same name, so the prefix is needed. */
export const agentNamed = (text: string): string | undefined =>
  /^(svc|client|partner|subagent):\P{Cc}+$/u.test(text) ? text : undefined

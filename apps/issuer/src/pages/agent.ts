import { html, type Html } from './html.js'
import { givenName } from './text.js'

/** What can be said of the one who asks, and on whose word. */
export type Agent =
  | { source: 'config'; name: string }
  | { source: 'registration'; name?: string }
  | { source: 'document'; name?: string; host: string }

/** A name that an app gave itself is always in quotes. */
export function agentName({ source, name }: Agent): Html {
  if (name === undefined) return html`An unnamed app`
  return source === 'config' ? givenName(name) : html`“${givenName(name)}”`
}

export function agentOrigin(agent: Agent): Html {
  if (agent.source === 'config') return html`Set up by your administrator.`
  const publisher =
    agent.source === 'document'
      ? html`Its details come from <strong>${agent.host}</strong>.`
      : html`Nobody has checked who made it.`
  return html`${agent.name !== undefined && 'The app gave itself this name.'} ${publisher}`
}

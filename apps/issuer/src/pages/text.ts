// How the pages write names and times.
import { visible } from '@hwt/server/escape'
import { html, type Html } from './html.js'

/** The scripts from Arabic to Sinhala spell with a joiner after a letter. */
const JOINER = /(?<=[\u0620-\u0dff])([\u200c\u200d])/

/** A name that somebody came with. It keeps the spaces and joiners of its spelling, unlike an id. */
export function givenName(name: string): Html {
  const parts = name.replace(/\p{Zs}+/gu, ' ').split(JOINER)
  return html`<bdi>${parts.map((part, i) => (i % 2 ? part : visible(part)))}</bdi>`
}

// With no script, a page cannot know the reader's time zone.
const UTC = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'medium',
  timeStyle: 'short',
  timeZone: 'UTC',
})

export function time(seconds: number): Html {
  const date = new Date(seconds * 1000)
  return html`<time datetime="${date.toISOString()}">${UTC.format(date)} UTC</time>`
}

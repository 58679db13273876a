import { member, stringsAt } from '../json.js'
import type { Token } from '../token.js'
import { el, part } from './dom.js'
import { visible } from './text.js'

/** Well above what a verifier accepts. The claims show the rest. */
const MAX_DRAWN = 20

function textAt(record: unknown, name: string, className: string): HTMLElement {
  const value = member(record, name)
  return typeof value === 'string' && value
    ? visible(value, className)
    : el('span', `${className} missing`, `no ${name} as text`)
}

const node = (kind: string, label: string, ...body: HTMLElement[]) =>
  el('li', kind, el('div', 'node', el('span', 'label', label), ...body))

const party = (kind: string, label: string, record: unknown) =>
  node(kind, label, textAt(record, 'sub', 'sub'), textAt(record, 'iss', 'iss'))

export const chainOf = ({ unverified }: Token): readonly unknown[] => {
  const del = member(unverified, 'del')
  return Array.isArray(del) ? del : []
}

function nodesOf(token: Token): HTMLElement[] {
  const del = chainOf(token)
  const place = (i: number) => (i ? `Hop ${i}` : 'Root')
  const nodes = del.slice(0, MAX_DRAWN).map((record, i) => party('link', place(i), record))
  if (del.length > MAX_DRAWN) nodes.push(node('link', `${del.length - MAX_DRAWN} more records`))
  nodes.push(party('holder', `${place(del.length)} · this token`, token.unverified))
  const aud = stringsAt(token.unverified, 'aud')
  const target = aud.length ? visible(aud.join(', '), 'sub') : el('span', 'sub missing', 'no aud')
  return [...nodes, node('target', 'Presented to', target)]
}

export function showChain(token: Token): void {
  const hops = chainOf(token).length
  part('chain').replaceChildren(...(token.failure ? [] : nodesOf(token)))
  part('chain').hidden = Boolean(token.failure)
  part('chain-note').textContent = token.failure
    ? 'Who delegated to whom appears here.'
    : hops
      ? `${hops} ${hops > 1 ? 'hops' : 'hop'}. Only the last issuer signs: the earlier links are its word.`
      : 'No hops: the token names nobody who delegated to its subject.'
}

import { isProven, type Check } from '../check.js'
import { member, stringsAt } from '../json.js'
import { handOversOf, linksOf, type Token } from '../token.js'
import { el, part } from './dom.js'
import { rightsOf } from './rights.js'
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

const party = (kind: string, label: string, record: unknown, ...marks: HTMLElement[]) =>
  node(kind, label, textAt(record, 'sub', 'sub'), textAt(record, 'iss', 'iss'), ...marks)

function handOverMark(proven: boolean): HTMLElement {
  const text = proven ? 'Hand-over proven' : 'Hand-over only claimed'
  const mark = el('span', 'hand-over', el('span', 'icon'), text)
  mark.dataset.status = proven ? 'passed' : 'assumed'
  return mark
}

function nodesOf(token: Token, proven: boolean): HTMLElement[] {
  const del = linksOf(token)
  const handOvers = handOversOf(token)
  const rightsAt = rightsOf(token)
  const place = (i: number) => (i ? `Hop ${i}` : 'Root')
  const nodes = del
    .slice(0, MAX_DRAWN)
    .map((record, i) =>
      party(
        'link',
        place(i),
        record,
        ...rightsAt(i),
        ...(handOvers[i] ? [handOverMark(proven)] : []),
      ),
    )
  if (del.length > MAX_DRAWN) nodes.push(node('link', `${del.length - MAX_DRAWN} more records`))
  nodes.push(
    party('holder', `${place(del.length)} · this token`, token.unverified, ...rightsAt(del.length)),
  )
  const aud = stringsAt(token.unverified, 'aud')
  const target = aud.length ? visible(aud.join(', '), 'sub') : el('span', 'sub missing', 'no aud')
  return [...nodes, node('target', 'Presented to', target)]
}

function noteOf(token: Token, proven: boolean): string {
  if (token.failure) return 'Who delegated to whom appears here.'
  const handOvers = handOversOf(token)
  const { length } = handOvers
  if (!length) return 'No hops: the token names nobody who delegated to its subject.'
  const hops = `${length} ${length > 1 ? 'hops' : 'hop'}`
  if (!handOvers.includes(true)) return `${hops} within one issuer, which speaks for its own links.`
  return proven
    ? `${hops}. Each issuer signed what it handed over to the next.`
    : `${hops}. No proof is verified, so the earlier links are only the last issuer’s word.`
}

/** A hand-over is marked as proven only once a proving verifier has accepted the whole token. */
export function showChain(token: Token, check?: Check): void {
  const proven = isProven(check)
  part('chain').replaceChildren(...(token.failure ? [] : nodesOf(token, proven)))
  part('chain').hidden = Boolean(token.failure)
  part('chain-note').textContent = noteOf(token, proven)
}

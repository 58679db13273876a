import type { Token } from '../token.js'
import { el, part } from './dom.js'
import { linesOf } from './value.js'

export function showClaims(token: Token): void {
  if (token.failure) {
    const why = token.text ? 'The claims cannot be read.' : 'The token’s claims appear here.'
    return part('claims').replaceChildren(el('p', 'empty', why))
  }
  const rows = linesOf(token.unverified).map(({ depth, parts }) => {
    const row = el('div', 'line', ...parts)
    row.style.setProperty('--depth', String(depth))
    return row
  })
  part('claims').replaceChildren(...rows)
}

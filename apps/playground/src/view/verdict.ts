import { hasConstraints } from '@hwt/hwtr'
import { isProven, type Check, type Choice } from '../check.js'
import { stringsAt } from '../json.js'
import { stepsOf } from '../steps.js'
import { handOversOf, linksOf, type Token } from '../token.js'
import type { Verdict } from '../verdict.js'
import { el, part, type Child } from './dom.js'
import { sentence, visible } from './text.js'

const KEYS = { page: 'Made in this page', pasted: 'The pasted key set', discovery: 'Discovered' }
const BADGES: Partial<Record<Verdict['tone'], string>> = {
  verified: 'Verified',
  assumed: 'Trust assumed',
}

const fact = (name: string, ...value: HTMLElement[]) =>
  el('div', '', el('dt', '', name), el('dd', '', ...value))
const plain = (text: string) => el('span', '', text)

function chosen({ value, fromToken }: Choice, listed = false): HTMLElement[] {
  const source = listed
    ? el('span', 'tag', 'pinned')
    : el('span', fromToken ? 'tag assumed' : 'tag', fromToken ? 'from the token' : 'expected')
  return [visible(value, 'origin'), source]
}

/** What was trusted, once the verifier got far enough for it to matter. */
function factsOf(token: Token, check: Check): HTMLElement[] {
  const { issuer, audience, source, lacking } = check
  const reached = stepsOf(check).some((step) => step.name === 'Issuer' && step.status !== 'skipped')
  if (!issuer || lacking || !reached) return []
  const hasAud = stringsAt(token.unverified, 'aud').length > 0
  const origins = [token.unverified, ...linksOf(token)].flatMap((link) => stringsAt(link, 'iss'))
  const insecure = check.result.ok && origins.some((origin) => origin.startsWith('http:'))
  const limited = check.result.ok && hasConstraints(check.result.data)
  return [
    fact('Issuer', ...chosen(issuer, source === 'page')),
    fact('Audience', ...(audience && hasAud ? chosen(audience) : [plain('The token names none')])),
    fact('Keys', plain(KEYS[source])),
    ...(limited ? [fact('Limits', plain('The service must check each call against them'))] : []),
    ...(insecure ? [fact('Caution', plain('An http:// origin passes in development only'))] : []),
  ]
}

/** Who acts for whom. It is a fact only if nothing was assumed and no hand-over lacks its proof. */
function partiesOf({ tone }: Verdict, token: Token, check?: Check): Child[] {
  if (!check?.result.ok) return []
  const { sub, del = [] } = check.result.data
  const name = (text: string) => visible(text, 'party')
  const isFact = tone === 'verified' && (isProven(check) || !handOversOf(token).includes(true))
  const actor = [isFact ? '' : 'The token claims that ', name(sub)]
  const [first, second, ...more] = del
  if (!first) return [...actor, ' acts in its own name.']
  const between = second && (more.length ? `${more.length + 1} others` : name(second.sub))
  return [...actor, ' acts for ', name(first.sub), ...(between ? [', through ', between] : []), '.']
}

export function showVerdict(verdict: Verdict, token: Token, check?: Check): void {
  const { tone, title, detail, code } = verdict
  const box = part('verdict')
  // A check takes a moment, and the page should not jump for it.
  box.style.minHeight = tone === 'checking' ? `${box.offsetHeight}px` : ''
  document.body.dataset.tone = tone
  part('verdict-title').textContent = title
  part('verdict-parties').replaceChildren(...partiesOf(verdict, token, check))
  part('verdict-detail').replaceChildren(...(code ? [el('code', '', code)] : []), sentence(detail))
  part('to-trust').hidden = !verdict.mendable
  part('trusted').replaceChildren(...(check ? factsOf(token, check) : []))
  for (const badge of document.querySelectorAll('.badge')) {
    badge.textContent = BADGES[tone] ?? 'Not verified'
  }
  if (tone !== 'verified') return
  part('chain-badge').textContent = isProven(check)
    ? 'Proven from the root'
    : 'Signed by the last issuer'
}

import { chooseIssuer, type Check, type KeySource, type Settings } from '../check.js'
import { discover, type Discovery } from '../discovery.js'
import { missingKeys } from '../steps.js'
import type { Token } from '../token.js'
import { action } from '../view/action.js'
import { byId, el, part } from '../view/dom.js'
import { visible } from '../view/text.js'

const SOURCES: readonly KeySource[] = ['page', 'pasted', 'discovery']

/** What a token that this page signed should be checked against. */
export interface Expected {
  audience: string
  root?: string
}

function outcomeRow(outcome: Discovery['outcomes'][number]): HTMLElement {
  const answer = outcome.type === 'fetch' ? `HTTP ${outcome.status}` : outcome.error
  const absent = outcome.type !== 'fetch' || outcome.status !== 200
  const effect = absent && outcome.document === 'metadata' ? ', so the defaults hold' : ''
  return el('li', '', visible(outcome.url, 'origin'), visible(answer + effect))
}

/** The "Verify with" panel. */
export function trustForm(token: () => Token, onChange: () => void) {
  const radio = (source: KeySource) => byId(`source-${source}`, HTMLInputElement)
  const area = (id: string) => byId(id, HTMLTextAreaElement)
  const fields = {
    audience: byId('audience', HTMLInputElement),
    root: byId('root', HTMLInputElement),
  }
  /** What the page expects of each token that it signed. */
  const signed = new Map<string, Expected>()
  /** The fields that the visitor has typed in. The page fills in the others. */
  const typed = new Set<EventTarget | null>()
  let discovery: Discovery | undefined
  /** Whether the page's own keys are chosen, and cannot verify the token. */
  let isForeign = false

  const settings = (): Settings => ({
    source: SOURCES.find((source) => radio(source).checked) ?? 'page',
    issuer: byId('issuer', HTMLInputElement).value.trim(),
    audience: fields.audience.value.trim(),
    root: fields.root.value.trim(),
    jwks: area('jwks').value,
    earlierKeys: area('earlier-keys').value,
    metadata: area('metadata').value,
    hidden: area('hidden').value,
    discovery,
  })
  const target = () => chooseIssuer(token(), settings())?.value

  /** What the page expects of one token of its own says nothing of any other. */
  function follow() {
    const expected = radio('page').checked ? signed.get(token().text) : undefined
    for (const name of ['audience', 'root'] as const) {
      if (!typed.has(fields[name])) fields[name].value = expected?.[name] ?? ''
    }
  }

  part('trust').addEventListener('input', (event) => {
    typed.add(event.target)
    follow()
    onChange()
  })

  const fetchKeys = action('discover-message', async () => {
    const issuer = target()
    if (!issuer) throw new Error('Enter an issuer, or paste a token that names one')
    discovery = undefined
    onChange()
    part('discover').textContent = 'Fetching…'
    try {
      discovery = await discover(issuer)
    } finally {
      part('discover').textContent = 'Fetch keys'
      onChange()
    }
  })
  part('discover').addEventListener('click', fetchKeys)
  part('to-trust').addEventListener('click', () => {
    if (isForeign) radio('pasted').click()
    radio(settings().source).focus({ preventScroll: true })
    part('trust').scrollIntoView({ block: 'nearest' })
  })

  let shownTarget: string | undefined
  return {
    settings,
    follow,
    /** Call it before a token that this page signed is shown. */
    usePageKeys(text: string, expected: Expected) {
      signed.set(text, expected)
      typed.clear()
      radio('page').checked = true
      area('hidden').value = ''
    },
    show(check?: Check) {
      const { source } = settings()
      isForeign = source === 'page' && Boolean(check && missingKeys(check))
      for (const group of document.querySelectorAll<HTMLElement>('[data-sources]')) {
        group.hidden = !group.dataset.sources?.includes(source)
      }
      const issuer = target()
      if (issuer !== shownTarget) part('discover-message').replaceChildren()
      shownTarget = issuer
      part('discover-target').replaceChildren(issuer ? visible(issuer, 'origin') : 'the issuer')
      const outcomes = discovery && discovery.issuer === issuer ? discovery.outcomes : []
      part('discovered').replaceChildren(...outcomes.map(outcomeRow))
    },
  }
}

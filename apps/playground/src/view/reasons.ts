import type { Check } from '../check.js'
import type { Verdict } from '../verdict.js'
import { el, part } from './dom.js'
import { sentence } from './text.js'

/** Says why the settings under “Verify with” fail, below the field that is being filled in. */
export function showReasons({ tone, mendable, detail }: Verdict, check?: Check): void {
  // The last reason stays meanwhile, or the fields would move at each key press.
  if (tone === 'checking') return
  const refusal = tone === 'refused' && mendable ? [detail] : []
  const reasons = [...(check?.problems ?? []), ...refusal].map((one) => el('p', '', sentence(one)))
  const message = part('trust-message')
  const before = message.textContent
  message.replaceChildren(...reasons)
  const field = document.activeElement?.closest('#trust > label')
  if (!field || !reasons.length || message.textContent === before) return
  field.after(message)
  message.scrollIntoView({ block: 'nearest' })
}

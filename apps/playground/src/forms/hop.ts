import type { Hop } from '../hop.js'
import type { Token } from '../token.js'
import { onSubmit } from '../view/action.js'
import { chainOf } from '../view/chain.js'
import { byId, part } from '../view/dom.js'

/** The form under the chain. */
export function hopForm(add: (hop: Hop) => Promise<void>) {
  const field = (name: string) => byId(`hop-${name}`, HTMLInputElement)

  onSubmit('hop', async () => {
    const actor = field('actor').value.trim()
    await add({
      issuer: byId('hop-issuer', HTMLSelectElement).value,
      actor,
      audience: field('audience').value.trim(),
      scope: field('scope').value.trim() || undefined,
    })
    return `The token now belongs to ${actor}`
  })

  return {
    /** Suggests an actor that is not in the chain yet. One that the user typed stays. */
    follow(token: Token) {
      field('actor').defaultValue = `svc:worker-${chainOf(token).length + 1}`
      part('hop-message').replaceChildren()
    },
  }
}

import type { Constraints } from '@hwt/hwtr'
import { EXAMPLE_AUDIENCE } from '../example.js'
import type { Derived, Hop } from '../hop.js'
import { readJson, stringsAt } from '../json.js'
import { linksOf, type Token } from '../token.js'
import { onSubmit } from '../view/action.js'
import { byId, part } from '../view/dom.js'

function outcomeOf(actor: string, { unproven, dropped }: Derived): string {
  return [
    `The token now belongs to ${actor}`,
    unproven && `Its chain is not proven, because ${unproven}`,
    dropped.length &&
      `An exchange passes on rights, not other claims, so it left out: ${dropped.join(', ')}`,
  ]
    .filter(Boolean)
    .join('. ')
}

/** The form under the chain. */
export function hopForm(add: (hop: Hop) => Promise<Derived>) {
  const field = (name: string) => byId(`hop-${name}`, HTMLInputElement)
  const issuer = byId('hop-issuer', HTMLSelectElement)

  onSubmit('hop', async () => {
    const actor = field('actor').value.trim()
    const audience = field('audience').value.trim()
    // A browser takes spaces for an answer to a required field.
    if (!actor || !audience) throw new Error('Fill in “Delegate to” and “For audience”')
    const derived = await add({
      issuer: issuer.value,
      actor,
      audience,
      scope: field('scope').value.trim() || undefined,
      constraints: readJson('Limit', field('limit').value) as Constraints | undefined,
    })
    // The next hop needs another actor, and inherits this one's narrowing.
    byId('hop-form', HTMLFormElement).reset()
    return outcomeOf(actor, derived)
  })

  return {
    /** Suggests a hop that keeps the proofs: a new actor, at the token's own issuer and audience. */
    follow(token: Token) {
      const [iss] = stringsAt(token.unverified, 'iss')
      const [aud = EXAMPLE_AUDIENCE] = stringsAt(token.unverified, 'aud')
      field('actor').defaultValue = `svc:worker-${linksOf(token).length + 1}`
      field('audience').defaultValue = aud
      for (const option of issuer.options)
        option.selected = option.defaultSelected = option.value === iss
      part('hop-message').replaceChildren()
    },
  }
}

import { authenticate } from '@hwt/http/hono'
import { chainOf, createVerifier, rolesOf, type VerifierOptions } from '@hwt/hwtr'
import { Hono, type Context } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { Ledger } from './ledger.js'
import { askOpa } from './opa.js'

export const LOGIN = 'https://auth.example.com'
export const API = 'https://pay.example.com'

const callOf = async ({ req }: Context) => ({
  action: 'pay',
  args: await req.json<{ amount?: unknown } | null>().catch(() => null),
})

export async function createApi(issuers: VerifierOptions['issuers'], opa: string) {
  // Without proofs, an agent's issuer could name another user, and so get a new budget.
  const verifier = await createVerifier({ audience: API, issuers, proofs: { roots: [LOGIN] } })
  const guard = authenticate(verifier, { action: callOf })
  const ledger = new Ledger()

  return new Hono().post('/payments', bodyLimit({ maxSize: 1024 }), guard, async (c) => {
    const call = await callOf(c)
    const amount = call.args?.amount
    // A negative amount would add to the budget.
    if (typeof amount !== 'number' || !Number.isSafeInteger(amount) || amount < 1) {
      return c.json({ error: 'amount must be a whole number of euros, 1 or more' }, 400)
    }
    const { claims } = c.var
    const chain = chainOf(claims)
    const input = { claims, chain, roles: rolesOf(claims, call), ...call }
    const decision = await askOpa(opa, input).catch((error: unknown) => {
      console.warn(`OPA failed: ${String(error)}`)
    })
    if (!decision) return c.json({ error: 'the policy could not be asked' }, 503)
    if (!decision.allow) return c.json({ error: 'the policy does not allow this' }, 403)

    const left = ledger.spend(chain[0], amount, decision.budget)
    if (left === undefined) return c.json({ error: 'this is more than is left for today' }, 403)
    return c.json({ paid: amount, left })
  })
}

import { createExchange, createIssuer, createVerifier, generateKeys } from '@hwt/hwtr'
import { describe, expect, it } from 'vitest'
import { chain, usePlayground } from '@hwt/test-support/playground'
import { AGENT, API, AUTH, claims, NOW, rbac } from '@hwt/test-support/tokens'

const open = usePlayground()
const [PROVEN, CLAIMED] = ['Hand-over proven', 'Hand-over only claimed']

/** All that the page says about proofs. */
async function shown(ui) {
  const { Root, Proofs, Rights } = await ui.steps()
  return {
    verdict: await ui.verdict(),
    answers: await ui.texts('.answer'),
    marks: await ui.texts('.hand-over'),
    steps: [Root, Proofs, Rights],
  }
}

const proven = (handOvers) => ({
  verdict: 'Verified',
  answers: ['Accepts', 'Accepts'],
  marks: Array(handOvers).fill(PROVEN),
  steps: ['Passed', 'Passed', 'Passed'],
})
const unchecked = (handOvers) => ({
  verdict: 'Verified',
  answers: ['Accepts', 'Needs a trusted root'],
  marks: Array(handOvers).fill(CLAIMED),
  steps: ['Not run', 'Not run', 'Not run'],
})
const cheat = (ui) => ui.replacing(() => ui.click('Try to cheat'))

describe('the example', () => {
  it('has both of its hand-overs proven', async () => {
    const ui = await open()
    expect(await shown(ui)).toEqual(proven(2))
    expect(await ui.text('#chain-badge')).toBe('Proven from the root')
  })

  it('has them only claimed when its proofs are not checked', async () => {
    const ui = await open()
    await ui.field('Trusted root').fill('')
    expect(await shown(ui)).toEqual(unchecked(2))
    expect(await ui.text('#chain-badge')).toBe('Signed by the last issuer')
  })

  it('has them only claimed once it has expired', async () => {
    const ui = await open()
    await ui.page.clock.setFixedTime((NOW + 901) * 1000)
    await ui.page.locator('body[data-tone=refused]').waitFor()
    expect(await shown(ui)).toMatchObject({
      answers: ['Refuses: expired', 'Refuses: expired'],
      marks: [CLAIMED, CLAIMED],
    })
  })

  it('is not verified under a root that is no origin', async () => {
    const ui = await open()
    await ui.field('Trusted root').fill('auth')
    expect(await shown(ui)).toMatchObject({ verdict: 'Not verified', marks: [CLAIMED, CLAIMED] })
    expect(await ui.message('trust')).toContain('root')
  })
})

describe('the verdict’s line on who acts for whom', () => {
  const line = async (ui) => (await ui.verdict(), ui.text('#verdict-parties'))
  const EXAMPLE = 'svc:publisher acts for user:4503, through svc:assistant.'

  it('is a fact once proven, a claim until then, and absent for a forgery', async () => {
    const ui = await open()
    expect(await line(ui)).toBe(EXAMPLE)
    await ui.field('Trusted root').fill('')
    expect(await line(ui)).toBe(`The token claims that ${EXAMPLE}`)
    await cheat(ui)
    expect(await line(ui)).toBe('')
  })

  it('is one sentence for a chain of any length, with names as text', async () => {
    const ui = await open()
    for (const [changes, expected] of [
      [{}, 'user:1 acts in its own name.'],
      [{ del: chain(1) }, 'user:1 acts for svc:0.'],
      [{ del: chain(10) }, 'user:1 acts for svc:0, through 9 others.'],
      [{ sub: '<b>\u202e' }, '<b>\\u202e acts in its own name.'],
    ]) {
      await ui.verify(claims(changes))
      expect(await line(ui)).toBe(expected)
    }
    await ui.trust({ issuer: '' })
    expect(await line(ui)).toMatch(/^The token claims that /)
  })
})

describe('the last agent', () => {
  it.each([
    ['act for another user', 'delegation_unproven', 'proofs', ['Passed', 'Failed', 'Not run'], 2],
    [
      'take a role that it was not given',
      'delegation_escalation',
      'rights',
      ['Passed', 'Passed', 'Failed'],
      2,
    ],
    ['lift its limits', 'delegation_escalation', 'rights', ['Passed', 'Passed', 'Failed'], 2],
    ['start a chain of its own', 'untrusted_root', 'root', ['Failed', 'Not run', 'Not run'], 0],
  ])('can %s, but a proving verifier says %s', async (label, code, step, steps, handOvers) => {
    const ui = await open()
    await ui.field('last agent tries to').selectOption(label)
    await cheat(ui)
    expect(await shown(ui)).toEqual({
      verdict: `Refused: ${step}`,
      answers: ['Accepts', `Refuses: ${code}`],
      marks: Array(handOvers).fill(CLAIMED),
      steps,
    })
    expect(await ui.text('#verdict code')).toBe(`${code} · HTTP 403`)
    expect(await ui.message('cheat')).toMatch(
      /^The last agent .* A plain verifier accepts it\. A proving verifier refuses it\. The [^_]+$/,
    )

    await ui.field('Trusted root').fill('')
    expect(await shown(ui)).toEqual(unchecked(handOvers))
    await ui.replacing(() => ui.click('New example'))
    expect(await shown(ui)).toEqual(proven(2))
    expect(await ui.text('#cheat-message')).toBe('')
  })

  it('is refused for the role that it took, and not for its expiry', async () => {
    const ui = await open()
    await ui.field('last agent tries to').selectOption('take a role that it was not given')
    await cheat(ui)
    expect(await ui.text('#verdict-detail')).toContain('does not hold')
  })

  it('leaves a visitor’s own token and settings alone, and still tells the outcome', async () => {
    const ui = await open()
    await ui.verify(claims())
    const token = await ui.token()
    await ui.click('Try to cheat')
    expect(await ui.message('cheat')).toMatch(
      /^The verdicts above are still for your own token.* did not sign this chain\.$/,
    )
    expect([await ui.token(), await ui.verdict()]).toEqual([token, 'Verified'])
  })

  it('cannot have its forgery exchanged for a new token', async () => {
    const ui = await open()
    await cheat(ui)
    await ui.click('Add hop')
    expect(await ui.message('hop')).toMatch(/^Only a token that verifies/)
  })
})

describe('a new hop', () => {
  it('keeps the proofs with the form’s defaults', async () => {
    const ui = await open()
    await ui.replacing(() => ui.click('Add hop'))
    expect(await shown(ui)).toEqual(proven(2))
    expect(await ui.text('#chain-note')).toMatch(/^3 hops/)
    expect(await ui.message('hop')).toBe('The token now belongs to svc:worker-3.')
    await ui.click('Create keys')
    await ui.message('keys')
    await ui.replacing(() => ui.click('Add hop'))
    expect(await shown(ui)).toEqual(proven(2))
  })

  it('says that it drops the proofs when no root is set', async () => {
    const ui = await open()
    await ui.field('Trusted root').fill('')
    await ui.replacing(() => ui.click('Add hop'))
    expect(await ui.message('hop')).toContain('not proven, because no trusted root is set')
  })

  it('is only claimed when they do not, and the page says why', async () => {
    const ui = await open()
    await ui.field('Exchanged at').selectOption(AGENT)
    await ui.replacing(() => ui.click('Add hop'))
    expect(await shown(ui)).toEqual(unchecked(3))
    expect(await ui.message('hop')).toContain(
      'not proven, because the earlier issuers did not allow this hop (the subject token is final',
    )
  })
})

describe('a pasted token', () => {
  const now = () => NOW * 1000
  const issuerAt = async (issuer) => createIssuer({ issuer, keys: await generateKeys(), now })

  /** Opens the page on a token that `AUTH` handed over to `AGENT`, with the keys of `AGENT` alone. */
  async function openHandedOver() {
    const [auth, agent] = [await issuerAt(AUTH), await issuerAt(AGENT)]
    const proofs = { roots: [AUTH] }
    const verifier = await createVerifier({ audience: AGENT, issuers: [auth, agent], proofs, now })
    const user = { sub: 'user:1', aud: AGENT, authz: rbac('viewer') }
    const { token } = await createExchange({ issuer: agent, verifier, authorize: () => true })({
      subjectToken: await auth.issue(user, { onward: [API] }),
      actorToken: await agent.issue({ ...user, sub: 'svc:agent' }),
      audience: API,
    })
    const ui = await open()
    await ui.trust({ issuer: AGENT, jwks: JSON.stringify(agent.jwks()) })
    await ui.paste(token)
    const trustEarlier = (issuer) =>
      ui.field('Earlier issuers').fill(JSON.stringify({ [AUTH]: issuer.jwks() }))
    return { ui, auth, trustEarlier }
  }

  it('is proven only with a root and with the keys that signed its proofs', async () => {
    const { ui, auth, trustEarlier } = await openHandedOver()
    expect(await shown(ui)).toEqual(unchecked(1))

    await ui.field('Trusted root').fill(AUTH)
    expect(await shown(ui)).toEqual({
      verdict: 'Not verified',
      answers: ['Accepts', 'Needs keys'],
      marks: [CLAIMED],
      steps: ['Passed', 'Needs keys', 'Not run'],
    })

    await trustEarlier(await issuerAt(AUTH))
    expect(await shown(ui)).toEqual({
      verdict: 'Refused: proofs',
      answers: ['Accepts', 'Refuses: unknown_key'],
      marks: [CLAIMED],
      steps: ['Passed', 'Failed', 'Not run'],
    })

    await trustEarlier(auth)
    expect(await shown(ui)).toEqual(proven(1))

    await ui.replacing(() => ui.click('Add hop'))
    expect(await ui.message('hop')).toContain(
      'not proven, because it is now checked with this page',
    )
    await ui.field('Trusted root').fill(AUTH)
    expect(await shown(ui)).toMatchObject({
      verdict: 'Not verified',
      answers: ['Accepts', 'Needs keys'],
    })
  })

  it('must come from the expected issuer, and not from an earlier one', async () => {
    const { ui, auth, trustEarlier } = await openHandedOver()
    await ui.field('Trusted root').fill(AUTH)
    await trustEarlier(auth)
    await ui.paste(await auth.issue({ sub: 'user:1', aud: API, authz: rbac('viewer') }))
    expect(await ui.verdict()).toBe('Refused: issuer')
    await ui.click('Add hop')
    expect(await ui.message('hop')).toMatch(/^Only a token that verifies/)
  })

  it('has no hand-over to mark when its chain stays within one issuer', async () => {
    const ui = await open()
    await ui.verify(claims({ del: chain(2) }))
    await ui.field('Trusted root').fill(AUTH)
    expect(await shown(ui)).toEqual(proven(0))
  })
})

// The holder of one of our tokens asks for a narrower one, for a sub-agent that we vouch for.
import { chainOf, type Link } from '@hwt/hwtr'
import { refusal } from '../../errors.js'
import { shown } from '../../login/conditions.js'
import { digest } from '../../secrets.js'
import type { Services } from '../../services.js'
import { PARTY_NAME } from '../../settings/fields.js'
import type { CheckOwnSubject } from '../own-tokens.js'
import { rootOf, type Plan } from '../plan.js'
import { invalid, optional, type TokenRequest } from '../request.js'
import { chooseRoles, heldBy } from '../roles.js'
import { checkHolder, readLimits, targetOf } from '../workloads.js'

const PREFIX = 'subagent:'
/** 96 bits. */
const ID_LENGTH = 16
const THUMBPRINT = /^[\w-]{43}$/

/** Without the `tid`s, so that it is the same after a renewal. */
const idAfter = (chain: Link[], grant: string | undefined) =>
  digest(JSON.stringify([grant, chain.map(({ iss, sub }) => [iss, sub])])).slice(0, ID_LENGTH)

export const forSubagent =
  ({ settings }: Services, checkOwnSubject: CheckOwnSubject) =>
  (request: TokenRequest, token: string, name: string): (() => Promise<Plan>) => {
    if (!PARTY_NAME.pattern.test(name)) throw invalid(`subagent must be ${PARTY_NAME.what}`)
    const asked = readLimits(request)
    const itsKey = optional(request.form, 'dpop_jkt')
    if (itsKey && !THUMBPRINT.test(itsKey))
      throw invalid("dpop_jkt must be a key's SHA-256 thumbprint, in base64url")

    return async () => {
      const { subject, partner, provider } = await checkOwnSubject(token, request.known)
      const { claims } = subject
      const own = settings.resources.find(({ id }) => id === claims.aud)
      if (!own?.subagents) throw refusal('exchange_denied', `${shown(claims.aud)} lacks subagents`)
      const jkt = await checkHolder(claims, request.provenKey, 'the subject token')
      const resource = targetOf(settings, request, request.audience ?? own.id, {
        allowed: [own.id],
        field: "the subject token's aud",
      })

      const [chain, { grant }] = [chainOf(claims), rootOf(settings.issuer, claims)]
      // A link of ours that is no sub-agent always comes after those of any other issuer.
      const holder = chain.findLast(({ sub }) => !sub.startsWith(PREFIX))?.sub
      return {
        agent: `${PREFIX}${name}:${idAfter(chain, grant)}`,
        subject,
        partner,
        resource,
        roles: chooseRoles(resource, { 'the subject token': heldBy(claims) }, asked.roles),
        constraints: asked.constraints,
        jkt: itsKey ?? jkt,
        notAfter: subject.fields.expires,
        rate: `every sub-agent of ${holder} for ${grant ?? (partner ?? chain[0]).sub}`,
        facts: { provider },
      }
    }
  }

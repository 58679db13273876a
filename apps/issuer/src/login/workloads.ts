// Which workload a JWT belongs to.
import { setTimeout } from 'node:timers/promises'
import type { Settings, Workload } from '../settings/settings.js'
import { fitsUsersOfApp, misfit, shown } from './conditions.js'
import { BadJwt, claimedIssuer, verifyJwt, wrongAudience, type Jwt } from './jwt.js'
import { providerKeys } from './provider-keys.js'

/** Once a JWT fits a workload, how long we wait to learn whether other keys make it fit a second. */
const OTHER_KEYS_MS = 250

/** Two clusters can have one `iss` and different keys, so a workload is known only by its own. */
function groupByKeys(workloads: Workload[]) {
  const groups = new Map<string, { provider: Workload; members: Workload[] }>()
  for (const workload of workloads) {
    const id = JSON.stringify([workload.issuer, workload.jwks, workload.jwksTokenFile])
    groups.set(id, { provider: workload, members: [...(groups.get(id)?.members ?? []), workload] })
  }
  return [...groups.values()].map((group) => ({ ...group, keys: providerKeys(group.provider) }))
}

export function createWorkloads({ issuer: origin, workloads }: Settings) {
  const groups = groupByKeys(workloads)
  const whyNot = ({ audiences = [origin], when }: Workload, jwt: Jwt) =>
    wrongAudience(jwt, audiences) ?? misfit(when, jwt)

  function unknownIssuer(issuer: unknown): string {
    const near = workloads.find(
      (one) => `${one.issuer}/` === issuer || one.issuer === `${String(issuer)}/`,
    )
    const other = near ? `; that of ${near.name} is ${shown(near.issuer)}` : ''
    return `the claim iss is ${shown(issuer)}, which is no workload's issuer${other}`
  }

  async function find(text: string): Promise<{ workload: Workload; jwt: Jwt }> {
    const issuer = claimedIssuer(text)
    const fitting: { workload: Workload; jwt: Jwt }[] = []
    const reasons: string[] = []
    const outages: unknown[] = []

    const checks = groups
      .filter(({ provider }) => provider.issuer === issuer)
      .map(async ({ provider, members, keys }) => {
        try {
          const jwt = await verifyJwt(text, keys, provider.issuer)
          for (const workload of members) {
            const why = whyNot(workload, jwt)
            if (why) reasons.push(`for ${workload.name}, ${why}`)
            else fitting.push({ workload, jwt })
          }
        } catch (error) {
          if (error instanceof BadJwt) reasons.push(error.message)
          else outages.push(error)
        }
      })
    // A cluster that does not answer must not hold up the JWTs of another.
    const all = Promise.all(checks)
    const enough = () => (fitting.length && checks.length > 1 ? setTimeout(OTHER_KEYS_MS) : all)
    await Promise.race([all, ...checks.map((check) => check.then<unknown>(enough))])

    const [one, other] = fitting
    if (one && other) {
      throw new BadJwt(`it fits both ${one.workload.name} and ${other.workload.name}`)
    }
    if (one) return one
    if (outages.length) throw outages[0]
    throw new BadJwt(reasons.join('; ') || unknownIssuer(issuer))
  }

  return {
    find,

    /**
     * The workload that a verified JWT would pass for. Its `aud` is no excuse, since a machine can ask
     * for another, unless `aud` is all that tells the workload from the users of its app.
     */
    lookalike: (jwt: Jwt): Workload | undefined =>
      workloads.find(
        (workload) =>
          workload.issuer === jwt.iss &&
          !(fitsUsersOfApp(workload.when) ? whyNot(workload, jwt) : misfit(workload.when, jwt)),
      ),
  }
}

// The faults that show only when one setting is compared with another.
import { fitsAnyone, fitsUsersOfApp } from '../login/conditions.js'
import { taskFaults } from '../tasks/faults.js'
import { hasScheme } from './fields.js'
import { comparable, findResource, knowsRole, onwardOf } from './resources.js'
import type { Settings } from './schema.js'

/** Those of the sign-in's URL that we set, and those that would override them or the answer's form. */
const OUR_PARAMETERS =
  /^(client_id|redirect_uri|scope|state|nonce|code_challenge(_method)?|response_(type|mode)|request(_uri)?)$/

function* repeats(list: string, field: string, values: string[]) {
  for (const [i, value] of values.entries()) {
    const first = values.indexOf(value)
    if (first < i) yield `${list}[${i}].${field} is the same as ${list}[${first}].${field}`
  }
}

function* unknownRoles({ resources }: Settings, field: string, roles: string[] = []) {
  for (const [i, role] of roles.entries()) {
    if (!resources.some((resource) => knowsRole(resource, role))) {
      yield `${field}[${i}] must be a role that one of resources has`
    }
  }
}

function* unknownResources(settings: Settings, field: string, ids: string[]) {
  for (const [i, id] of ids.entries()) {
    if (findResource(settings, id)?.id !== id)
      yield `${field}[${i}] must be the id of one of resources`
  }
}

function* workloadFaults(settings: Settings) {
  const { workloads, login, issuer } = settings
  yield* repeats(
    'workloads',
    'name',
    workloads.map(({ name }) => name),
  )
  for (const [i, workload] of workloads.entries()) {
    const field = `workloads[${i}]`
    if (fitsAnyone(workload.when)) {
      yield `${field}.when must name a claim that only this workload has, such as sub`
    }
    yield* unknownRoles(settings, `${field}.roles`, workload.roles)
    yield* unknownResources(settings, `${field}.resources`, workload.resources)
    if (workload.actsForUsers && !login?.audiences.length) {
      yield `${field}.actsForUsers needs login.audiences`
    }
    if (workload.jwksTokenFile && workload.jwks && !hasScheme(workload.jwks)) {
      yield `${field}.jwksTokenFile is of no use when jwks is a file`
    }
    if (workload.issuer !== login?.issuer) continue
    if (!workload.audiences && login.audiences.includes(issuer)) {
      yield `login.audiences must not have our own issuer, or a JWT of ${field} would pass for a user's`
    }
    if (
      workload.audiences?.some((aud) => aud === login.clientId || login.audiences.includes(aud))
    ) {
      yield `${field}.audiences must not have login.clientId or one of login.audiences, or a user's JWT would pass for its own`
    }
  }
}

function* resourceFaults(settings: Settings) {
  const { resources, workloads } = settings
  yield* repeats(
    'resources',
    'id',
    resources.map(({ id }) => comparable(id)),
  )
  for (const [i, resource] of resources.entries()) yield* taskFaults(resource, `resources[${i}]`)
  for (const [i, resource] of resources.entries()) {
    const { runBy, onward, subagents } = resource
    if (subagents && onwardOf(resource)) {
      yield `resources[${i}].subagents cannot go with onward unless it has runBy, since a sub-agent's token has no proof of its own`
    }
    if (runBy === undefined) continue
    if (!workloads.some(({ name }) => name === runBy)) {
      yield `resources[${i}].runBy must be the name of one of workloads`
    }
    yield* unknownResources(settings, `resources[${i}].onward`, onward)
  }
}

function* partnerFaults(settings: Settings) {
  const { partners, workloads, issuer } = settings
  for (const field of ['name', 'issuer'] as const) {
    yield* repeats(
      'partners',
      field,
      partners.map((partner) => partner[field]),
    )
  }
  for (const [i, partner] of partners.entries()) {
    const field = `partners[${i}]`
    yield* unknownRoles(settings, `${field}.roles`, partner.roles)
    yield* unknownResources(settings, `${field}.resources`, partner.resources)
    for (const [j, name] of (partner.workloads ?? []).entries()) {
      if (workloads.some((workload) => workload.name === name)) continue
      yield `${field}.workloads[${j}] must be the name of one of workloads`
    }
    for (const [j, origin] of [partner.issuer, ...partner.delegatesFor].entries()) {
      const place = j ? `${field}.delegatesFor[${j - 1}]` : `${field}.issuer`
      if (origin === issuer) yield `${place} must not be our own issuer`
      if (origin.startsWith('http:') && !issuer.startsWith('http:')) {
        yield `${place} must be https://, since our own issuer is`
      }
    }
  }
}

function* loginFaults(settings: Settings) {
  const { login, clients } = settings
  for (const [i, { give }] of (login?.roles ?? []).entries()) {
    yield* unknownRoles(settings, `login.roles[${i}].give`, give)
  }
  for (const setting of ['clientSecret', 'parameters', 'recheckEvery'] as const) {
    if (login?.[setting] && !login.clientId) yield `login.${setting} needs login.clientId`
  }
  if (login?.admins.length && !login.clientId) yield 'login.admins needs login.clientId'
  for (const [i, { when }] of (login?.admins ?? []).entries()) {
    if (fitsUsersOfApp(when))
      yield `login.admins[${i}].when must name a claim that not every user has, such as groups`
  }
  if (login?.clientAuth && !login.clientSecret) yield 'login.clientAuth needs login.clientSecret'
  for (const name of Object.keys(login?.parameters ?? {})) {
    if (OUR_PARAMETERS.test(name))
      yield `login.parameters must not have ${name}, which is ours to set`
  }
  if (clients.length && !login?.clientId) yield 'clients needs login.clientId'
  yield* repeats(
    'clients',
    'id',
    clients.map(({ id }) => id),
  )
}

export function* faultsOf(settings: Settings): Generator<string> {
  yield* resourceFaults(settings)
  yield* workloadFaults(settings)
  yield* partnerFaults(settings)
  yield* loginFaults(settings)
  if (settings.metricsPort && settings.metricsPort === settings.port) {
    yield 'metricsPort must differ from port'
  }
}

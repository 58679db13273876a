import { canonicalResource } from '@hwt/http'
import type { Resource, Settings } from './schema.js'

/** Clients add or drop a final slash, so that makes no difference. */
export const comparable = (id: string): string => canonicalResource(id).replace(/\/$/, '')

export function findResource({ resources }: Settings, id: string): Resource | undefined {
  const exact = resources.find((resource) => resource.id === id)
  return exact ?? resources.find((resource) => comparable(resource.id) === comparable(id))
}

/** A host may keep the query of the URL that its user typed. */
export const resourceForHost = (settings: Settings, id: string): Resource | undefined =>
  findResource(settings, id) ?? findResource(settings, id.replace(/\?[^#]*$/, ''))

export const knowsRole = ({ roles }: Resource, role: string): boolean => Object.hasOwn(roles, role)

/** A resource that we do not run continues the chain under its own key, for which it needs a proof. */
export const onwardOf = ({ runBy, onward }: Resource): string[] | undefined =>
  !runBy && onward.length ? onward : undefined

/** Every service that a resource's token can reach, at any depth. */
export function reachOf(settings: Settings, { onward, runBy }: Resource): string[] {
  const reached = new Set(onward)
  // A set's iterator also visits what is added meanwhile. Only a workload of ours can go further.
  for (const id of runBy ? reached : []) {
    const next = findResource(settings, id)
    if (next?.runBy) for (const further of next.onward) reached.add(further)
  }
  return [...reached]
}

/** What a page calls a service. One host may have several. */
export const nameOf = (settings: Settings, id: string): string =>
  findResource(settings, id)?.name ?? id.replace(/^https?:\/\/|\/$/g, '')

import { dirname, resolve } from 'node:path'
import { readObject, type JsonObject } from '@hwt/server/json'
import { Problem, throwIfAny } from '@hwt/server/problem'
import { pathName } from '@hwt/server/secrets'
import { parseSettings } from '@hwt/server/settings'
import { hasScheme } from './fields.js'
import { faultsOf } from './references.js'
import { SETTINGS, type Settings } from './schema.js'

export type { Login, Partner, Resource, Settings, Workload } from './schema.js'

export const IN_MEMORY = ':memory:'

/** Checks the settings. A relative path in them counts from `file`. */
export function readSettings(
  content: JsonObject,
  { file, flags }: { file?: string; flags?: JsonObject } = {},
): Settings {
  const settings = parseSettings(SETTINGS, content, { file, flags })
  const where = file === undefined ? '' : `${pathName(file)}: `
  throwIfAny([...faultsOf(settings)].map((fault) => new Problem(where + fault)))

  const locate = (place: string) =>
    hasScheme(place) ? place : resolve(dirname(file ?? '.'), place)
  if (settings.database !== IN_MEMORY) settings.database = locate(settings.database)
  for (const provider of [settings.login, ...settings.workloads]) {
    if (provider?.jwks) provider.jwks = locate(provider.jwks)
  }
  for (const workload of settings.workloads) {
    if (workload.jwksTokenFile) workload.jwksTokenFile = locate(workload.jwksTokenFile)
  }
  return settings
}

export async function loadSettings(file: string, flags?: JsonObject): Promise<Settings> {
  const settings = readSettings(await readObject(file), { file, flags })
  if (settings.database === IN_MEMORY) {
    throw new Problem(`${pathName(file)}: database must outlast the process, so not be in memory`)
  }
  return settings
}

// Settings that work, but may let in more than was meant.
import { proxyHint } from '@hwt/server/https-proxy'
import { fitsUsersOfApp } from '../login/conditions.js'
import type { Settings } from './schema.js'

export function* warningsOf(settings: Settings): Generator<string> {
  const { login, workloads, clientMetadataDocuments } = settings
  if (login?.clientId && !login.recheckEvery) {
    yield 'login.recheckEvery is not set, so a user whom the provider disables keeps their grants'
  }
  for (const [i, { when }] of workloads.entries()) {
    if (!fitsUsersOfApp(when)) continue
    yield `workloads[${i}].when names only an app, so it also fits the JWTs of that app's users; add sub`
  }
  if (login?.clientId && clientMetadataDocuments && proxyHint()) {
    yield "hosts' metadata documents are not fetched through HTTPS_PROXY; if there is no direct way out, set clientMetadataDocuments to false"
  }
}

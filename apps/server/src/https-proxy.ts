import type { VerifierOptions } from '@hwt/hwtr'
import { Problem } from './problem.js'

export type Fetch = NonNullable<VerifierOptions['fetch']>

const setting = (name: string) =>
  [process.env[name.toLowerCase()], process.env[name]].map((value) => value?.trim()).find(Boolean)

/** No message repeats the value, which may hold a password. */
function proxyUrl(): string | undefined {
  const given = setting('HTTPS_PROXY')
  if (!given) return undefined
  const url = given.includes('://') ? given : `http://${given}`
  if (/^https?:/i.test(url) && URL.canParse(url)) return url
  throw new Problem('HTTPS_PROXY must be an HTTP or HTTPS proxy, such as http://proxy.example:3128')
}

/** A sentence to add when a request failed and a proxy may be the cause. */
export const proxyHint = (): string =>
  setting('HTTPS_PROXY')
    ? ' HTTPS_PROXY is set: check the proxy, or list the host in NO_PROXY.'
    : ''

/**
 * A `fetch` that honours HTTPS_PROXY and NO_PROXY, or `undefined` if no proxy is set.
 *
 * The library guards the address of an origin that the user did not name, and passes its guard as
 * `dispatcher`. A proxy resolves names itself, where no guard sees the address. So such a request
 * keeps its dispatcher and goes direct, and `warn` is told the first time.
 */
export async function proxiedFetch(warn: (message: string) => void): Promise<Fetch | undefined> {
  const httpsProxy = proxyUrl()
  if (!httpsProxy) return undefined
  const { EnvHttpProxyAgent, fetch } = await import('undici')
  // Plain HTTP is for loopback only, which a proxy on another machine cannot reach.
  const noProxy = setting('NO_PROXY') ?? ''
  const dispatcher = new EnvHttpProxyAgent({ httpsProxy, httpProxy: '', noProxy })
  let hasWarned = false
  return (url, init) => {
    if ('dispatcher' in init && !hasWarned) {
      hasWarned = true
      const { origin } = new URL(url)
      warn(`HTTPS_PROXY is not used for ${origin}: only the origins that you name go through it`)
    }
    return (fetch as unknown as Fetch)(url, { dispatcher, ...init } as RequestInit)
  }
}

import type { Settings } from './check.js'
import { addHop } from './hop.js'
import type { Keyring } from './keyring.js'
import { readToken } from './token.js'

const AUTH = 'https://auth.example.com'
const AGENT = 'https://agent.example.com'
const TOOLS = 'https://tools.example.com'
export const EXAMPLE_AUDIENCE = 'https://api.example.com'

const HOPS = [
  { issuer: AGENT, actor: 'svc:assistant', audience: TOOLS, scope: 'roles:editor roles:viewer' },
  { issuer: TOOLS, actor: 'svc:publisher', audience: EXAMPLE_AUDIENCE },
]

const OWN_KEYS: Settings = {
  source: 'page',
  issuer: '',
  audience: '',
  jwks: '',
  metadata: '',
  hidden: '',
}

/** A user's token, exchanged twice: for an assistant, and then for a tool of that assistant. */
export async function exampleToken(keyring: Keyring): Promise<string> {
  for (const origin of [AUTH, AGENT, TOOLS]) {
    if (!keyring.origins().includes(origin)) await keyring.create(origin)
  }
  const auth = await keyring.issuer(AUTH)
  let token = await auth.issue({
    sub: 'user:4503',
    aud: AGENT,
    authz: { scheme: 'RBAC/1.0.2', roles: ['admin', 'editor', 'viewer'] },
  })
  for (const hop of HOPS) token = await addHop(readToken(token), hop, OWN_KEYS, keyring)
  return token
}

import { generateKeyPairSync } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findProgram, run, scratchFolder, startServer } from './processes.js'
import { freePort } from './servers.js'

const PASSWORD = 'password'
const PEM = { publicKeyEncoding: { type: 'spki', format: 'pem' } }

/** Glewlwyd's own API, as its pages call it, in the session of one user. */
async function signInTo(origin, username) {
  let cookie = ''
  async function call(method, path, body) {
    const headers = { cookie, 'content-type': 'application/json' }
    const init = { method, headers, body: body && JSON.stringify(body), redirect: 'manual' }
    const response = await fetch(new URL(path, `${origin}/api/`), init)
    const text = await response.text()
    if (response.status >= 400) throw new Error(`${path} answered ${response.status}: ${text}`)
    cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie
    return response
  }
  await call('POST', 'auth', { username, password: PASSWORD })
  return call
}

async function startProcess(folder, port) {
  const program = findProgram('glewlwyd')
  const [modules, share] = ['lib/glewlwyd', 'share'].map((path) => join(program, '../..', path))
  const database = join(folder, 'glewlwyd.db')
  const schema = readFileSync(join(share, 'dbconfig-common/data/glewlwyd/install/sqlite3'))
  await run(findProgram('sqlite3'), [database], { input: `begin;\n${schema}\ncommit;` })
  const config = join(folder, 'glewlwyd.conf')
  writeFileSync(
    config,
    `port=${port}
    bind_address="127.0.0.1"
    external_url="http://127.0.0.1:${port}"
    login_url="login.html"
    api_prefix="api"
    log_mode="console"
    log_level="INFO"
    cookie_secure=0
    admin_scope="g_admin"
    profile_scope="g_profile"
    hash_algorithm="SHA512"
    user_module_path="${modules}/user"
    user_middleware_module_path="${folder}"
    client_module_path="${modules}/client"
    user_auth_scheme_module_path="${modules}/scheme"
    plugin_module_path="${modules}/plugin"
    database={ type="sqlite3"; path="${database}"; };`,
  )
  return startServer(program, [`--config-file=${config}`], { port })
}

/** A second real OpenID provider, written in C. Each of its refresh tokens works once. */
export async function startGlewlwyd({ issuerOrigin }) {
  const folder = scratchFolder()
  const port = await freePort()
  const origin = `http://127.0.0.1:${port}`
  const server = await startProcess(folder.path, port)
  const stop = () => server.stop().then(folder.remove)
  // Glewlwyd does not decode what it gets in Basic.
  const settings = {
    issuer: `${origin}/api/oidc`,
    clientId: '12-ab.apps.example.com',
    clientSecret: 'a-secret_for.tests~',
    scopes: ['openid'],
  }

  async function configure() {
    const admin = await signInTo(origin, 'admin')
    const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048, ...PEM })
    await admin('POST', 'mod/plugin', {
      module: 'oidc',
      name: 'oidc',
      parameters: {
        iss: settings.issuer,
        'jwt-type': 'rsa',
        'jwt-key-size': '256',
        key: privateKey.export({ type: 'pkcs1', format: 'pem' }),
        cert: publicKey,
        'jwks-show': true,
        'code-duration': 600,
        'access-token-duration': 3600,
        'refresh-token-duration': 86_400,
        'refresh-token-one-use': 'always',
        'auth-type-code-enabled': true,
        'auth-type-refresh-enabled': true,
        'pkce-allowed': true,
        'name-claim': 'mandatory',
        'email-claim': 'mandatory',
      },
    })
    await admin('POST', 'client', {
      client_id: settings.clientId,
      password: settings.clientSecret,
      confidential: true,
      redirect_uri: [`${issuerOrigin}/login/callback`],
      authorization_type: ['code', 'refresh_token'],
      token_endpoint_auth_method: ['client_secret_basic'],
    })
    return admin
  }
  const admin = await configure().catch(async (error) => {
    await stop()
    throw new Error(`${error.message}\n${server.output.stdout}${server.output.stderr}`)
  })
  const account = (username, more) => ({ username, scope: ['openid', 'g_profile'], ...more })

  return {
    origin,
    settings,
    stop,
    admin,
    addUser: (name, more) => admin('POST', 'user', account(name, { password: PASSWORD, ...more })),
    changeUser: (name, changes) => admin('PUT', `user/${name}`, account(name, changes)),

    /** Does what its login page does with a request, and gives the URL of the answer. */
    async authorize(username, request) {
      const user = await signInTo(origin, username)
      await user('PUT', `auth/grant/${settings.clientId}`, { scope: 'openid' })
      return new URL((await user('GET', `${request}&g_continue`)).headers.get('location'))
    },
  }
}

// What the page asks of the server and of the user's device. Each failure is a plain sentence.
import {
  browserSupportsWebAuthn,
  platformAuthenticatorIsAvailable,
  startAuthentication,
  startRegistration,
} from './webauthn/index.js'

const TIMEOUT_MS = 30_000

const NO_DEVICE =
  'This device cannot keep a passkey itself, so use a phone or a security key. If you have neither, ' +
  'open the WebAuthn panel in Chrome’s developer tools, and add a virtual authenticator that ' +
  'supports resident keys and user verification.'

/** The server answered, and said no. */
class Refusal extends Error {}

export async function post(path, body = {}) {
  let response, answer
  try {
    response = await fetch(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    })
    answer = await response.json()
  } catch (cause) {
    throw new Error('The example’s server does not answer. Check that it is running.', { cause })
  }
  if (!response.ok) throw new Refusal(answer.error)
  return answer
}

/** `onWait` gets words to show while the browser's prompt is open, and nothing once it has closed. */
async function askDevice(start, optionsJSON, onWait) {
  if (!browserSupportsWebAuthn()) throw new Error('This browser has no passkeys. Try another.')
  const hasDevice = await platformAuthenticatorIsAvailable()
  onWait(`Waiting for your passkey. ${hasDevice ? 'Answer your browser’s prompt.' : NO_DEVICE}`)
  try {
    return await start({ optionsJSON })
  } catch (cause) {
    const advice = hasDevice ? 'Try again, or create a passkey if you have none.' : NO_DEVICE
    // For the user's privacy, a browser gives one error for all of these.
    const message =
      cause.name === 'NotAllowedError'
        ? `The passkey prompt was closed, timed out or found no passkey to use. ${advice}`
        : 'This device could not use a passkey. Try a phone or a security key.'
    throw new Error(message, { cause })
  } finally {
    onWait()
  }
}

export async function register(name, onWait) {
  const options = await post('/register/start', { name })
  const passkey = await askDevice(startRegistration, options, onWait)
  try {
    await post('/register/finish', passkey)
  } catch (error) {
    // The device has saved a passkey that opens nothing. Newer browsers can have it removed.
    const unknown = { rpId: options.rp.id, credentialId: passkey.id }
    if (error instanceof Refusal) {
      await globalThis.PublicKeyCredential.signalUnknownCredential?.(unknown).catch(() => {})
    }
    throw error
  }
}

export async function signIn(onWait) {
  const options = await post('/sign-in/start')
  await post('/sign-in/finish', await askDevice(startAuthentication, options, onWait))
}

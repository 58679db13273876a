import { cheatToken } from './cheat.js'
import { checkToken, type Check } from './check.js'
import { EXAMPLE_AUDIENCE, EXAMPLE_SETTINGS, exampleToken } from './example.js'
import { cheatForm } from './forms/cheat.js'
import { hopForm } from './forms/hop.js'
import { keysForm } from './forms/keys.js'
import { signForm } from './forms/sign.js'
import { trustForm, type Expected } from './forms/trust.js'
import { addHop } from './hop.js'
import { createKeyring } from './keyring.js'
import { readToken } from './token.js'
import { verdictOf } from './verdict.js'
import { action, copyButton } from './view/action.js'
import { showChain } from './view/chain.js'
import { showClaims } from './view/claims.js'
import { startCountdown } from './view/countdown.js'
import { byId, part } from './view/dom.js'
import { createEditor } from './view/editor.js'
import { showFields } from './view/fields.js'
import { showKeyWarnings } from './view/key-warning.js'
import { showReasons } from './view/reasons.js'
import { createSteady } from './view/steady.js'
import { showSteps } from './view/steps.js'
import { showVerdict } from './view/verdict.js'
import { showVerifiers } from './view/verifiers.js'

const keyring = createKeyring()
let token = readToken('')
/** The example or forgery that the page last showed. Any other token is the visitor's own. */
let example = ''
let latestCheck = {}

const steady = createSteady()
const editor = createEditor((pasted) => {
  token = readToken(pasted)
  showFields(token)
  showClaims(token)
  showKeyWarnings()
  countDownTo(token.fields?.expires)
  hop.follow(token)
  trust.follow()
  part('cheat-message').replaceChildren()
  void recheck()
})
const countDownTo = startCountdown(() => void recheck())
const trust = trustForm(
  () => token,
  () => void recheck(),
)
const showIssuers = keysForm(keyring, () => void recheck())

const hop = hopForm(async (request) => {
  const subject = token
  const settings = trust.settings()
  const derived = await addHop(subject, request, settings, keyring)
  if (token !== subject) throw new Error('The token changed meanwhile, so no hop was added')
  load(derived.token, { audience: request.audience, root: derived.unproven ? '' : settings.root })
  return derived
})

cheatForm(async (cheat) => {
  const forged = await cheatToken(cheat, keyring)
  const check = await checkToken(readToken(forged), EXAMPLE_SETTINGS, keyring)
  const shown = !token.text || token.text === example
  if (shown) loadExample(forged)
  return { check, shown }
})

signForm(keyring, (signed, audience) => {
  load(signed, { audience })
  editor.reveal()
})

function show(check?: Check) {
  const verdict = verdictOf(token, check)
  steady(() => {
    showVerdict(verdict, token, check)
    showChain(token, check)
    showVerifiers(check)
    showSteps(verdict, check)
    trust.show(check)
  })
  showReasons(verdict, check)
}

/** The old result goes at once, and only the latest check may show a new one. */
async function recheck() {
  const mine = (latestCheck = {})
  show()
  if (!token.text) return
  const check = await checkToken(token, trust.settings(), keyring)
  if (mine === latestCheck) show(check)
}

/** Shows a token that this page signed. */
function load(text: string, expected: Expected) {
  trust.usePageKeys(text, expected)
  steady(() => {
    editor.set(text)
  })
}

function loadExample(text: string) {
  example = text
  load(text, { audience: EXAMPLE_AUDIENCE, root: EXAMPLE_SETTINGS.root })
}

const newExample = action('token-message', async () => {
  if (!isSecureContext) throw new Error('WebCrypto needs this page on HTTPS or on localhost')
  const before = token
  const honest = await exampleToken(keyring)
  await showIssuers()
  if (token === before) loadExample(honest)
})

byId('example', HTMLButtonElement).addEventListener('click', newExample)
copyButton('copy-token', 'token-message', () => token.text)
document.addEventListener('input', showKeyWarnings)
editor.set('')
newExample()

import { checkToken, type Check } from './check.js'
import { EXAMPLE_AUDIENCE, exampleToken } from './example.js'
import { hopForm } from './forms/hop.js'
import { keysForm } from './forms/keys.js'
import { signForm } from './forms/sign.js'
import { trustForm } from './forms/trust.js'
import { addHop } from './hop.js'
import { createKeyring } from './keyring.js'
import { readToken } from './token.js'
import { verdictOf } from './verdict.js'
import { action, copyButton } from './view/action.js'
import { showChain } from './view/chain.js'
import { showClaims } from './view/claims.js'
import { startCountdown } from './view/countdown.js'
import { byId } from './view/dom.js'
import { createEditor } from './view/editor.js'
import { showFields } from './view/fields.js'
import { showSteps } from './view/steps.js'
import { showVerdict } from './view/verdict.js'

const keyring = createKeyring()
let token = readToken('')
let latestCheck = {}

const editor = createEditor((pasted) => {
  token = readToken(pasted)
  showFields(token)
  showClaims(token)
  showChain(token)
  countDownTo(token.fields?.expires)
  hop.follow(token)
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
  const derived = await addHop(subject, request, trust.settings(), keyring)
  if (token !== subject) throw new Error('The token changed meanwhile, so no hop was added')
  load(derived, request.audience)
})

signForm(keyring, (signed, audience) => {
  load(signed, audience)
  editor.reveal()
})

function show(check?: Check) {
  const verdict = verdictOf(token, check)
  showVerdict(verdict, token, check)
  showSteps(verdict, check)
  trust.show(check)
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
function load(text: string, audience: string) {
  trust.usePageKeys(audience)
  editor.set(text)
}

const loadExample = action('token-message', async () => {
  if (!isSecureContext) throw new Error('WebCrypto needs this page on HTTPS or on localhost')
  const before = token
  const example = await exampleToken(keyring)
  await showIssuers()
  if (token === before) load(example, EXAMPLE_AUDIENCE)
})

byId('example', HTMLButtonElement).addEventListener('click', loadExample)
copyButton('copy-token', 'token-message', () => token.text)
editor.set('')
loadExample()

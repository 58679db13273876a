/* global document */
import { post, register, signIn } from './requests.js'

const $ = (selector, parent = document) => parent.querySelector(selector)
const copyOf = (template) => $(template).content.firstElementChild.cloneNode(true)

const REFRESH_MS = 2000
const NO_TOKEN = {
  sign_in: 'The grant is revoked or has expired. The agent needs you to hand it roles again.',
  denied: 'The agent may not have a token for this server.',
  try_later: 'A service is down. The agent can try again later.',
}

let shownUser, shownGrant
let refreshing = Promise.resolve()

/** A screen reader reads a live region again whenever it is written. */
function say(element, text = '') {
  if (element.textContent !== text) element.textContent = text
}

function clearProblems() {
  for (const problem of document.querySelectorAll('.problem')) say(problem)
}

/** Nothing of one user's stays on the page for the next. */
function showUser(user) {
  if (user === shownUser) return
  shownUser = user
  for (const form of document.forms) form.reset()
  $('#log').replaceChildren()
  say($('#result'))
  clearProblems()
  $('#register').hidden = Boolean(user)
  $('#signed-in').hidden = !user
  say($('#user'), user)
}

/** The ticks follow each new grant. Between grants they are the user's to change. */
function showTicks(user, roles) {
  const grant = JSON.stringify([user, roles])
  if (grant === shownGrant) return
  shownGrant = grant
  if (!roles) return
  for (const box of $('#grant').elements.role) box.checked = roles.includes(box.value)
}

function showWaiting(text) {
  say($('#waiting'), text)
  if (text) $('#waiting').closest('section').scrollIntoView({ block: 'nearest' })
}

function showState({ user, roles, ended }) {
  const lost = shownUser && !user && !$('#sign-out').closest('[aria-busy]')
  showUser(user)
  showTicks(user, roles)
  say($('#offline'))
  if (lost) {
    say($('#register ~ .problem'), 'Your session has ended. Sign in again.')
    $('#register').closest('section').scrollIntoView({ block: 'nearest' })
  }
  $('#grant fieldset').disabled = !user
  $('#tasks').disabled = !roles
  $('#revoke').disabled = !roles || Boolean(ended)
  const held = roles && !ended ? `The agent holds: ${roles.join(', ')}.` : ''
  say($('#held'), ended === 'expired' ? 'The grant has expired. Hand over roles again.' : held)
  say($('#revoked'), ended === 'revoked' ? 'Revoked. Now give it a task.' : '')
}

/** One at a time, so that an old answer cannot replace a newer one. */
function refresh() {
  refreshing = refreshing
    .then(() => post('/state'))
    .then(showState)
    .catch((error) => say($('#offline'), error.message))
  return refreshing
}

function linkTo(name, detail) {
  const link = copyOf('#link')
  $('strong', link).textContent = name
  $('small', link).textContent = detail
  return link
}

async function callTool(tool, input) {
  const user = shownUser
  const answer = await post('/call', { tool, input })
  if (user !== shownUser) return
  const { noToken, isError, content, structuredContent: seen } = answer
  const verdict = noToken ? 'Failed' : isError ? 'Refused' : 'Done'
  const text = noToken ? NO_TOKEN[noToken.kind] : content[0].text
  const entry = copyOf('#call')
  entry.className = $('#result').className = verdict.toLowerCase()
  $('code', entry).textContent = tool
  $('.verdict', entry).textContent = verdict
  $('.text', entry).textContent = text
  if (seen) {
    const links = seen.chain.map(({ iss, sub }) => linkTo(sub, `signed by ${new URL(iss).host}`))
    $('.chain', entry).append(...links, linkTo('MCP server', new URL(seen.audience).host))
    $('.note', entry).textContent = `Proven from the login service: ${seen.authz.roles.join(', ')}`
  } else $('.note', entry).textContent = noToken?.code
  $('#log').prepend(entry)
  say($('#result'), `${verdict}: ${text}`)
}

/** Runs one action of a step at a time, and shows what came of it in that step. */
function on(selector, type, action) {
  const step = $(selector).closest('section')
  $(selector).addEventListener(type, async (event) => {
    event.preventDefault()
    if (step.ariaBusy) return
    step.ariaBusy = 'true'
    clearProblems()
    say($('#result'))
    await action().catch((error) => say($('.problem', step), error.message))
    step.ariaBusy = null
    await refresh()
    const answered = $('section:has(.problem:not(:empty))') ?? step
    answered.scrollIntoView({ block: 'nearest' })
  })
}

on('#register', 'submit', () => register($('#name').value, showWaiting))
on('#sign-in', 'click', () => signIn(showWaiting))
on('#sign-out', 'click', async () => {
  await post('/sign-out')
  // While this step is busy, the end of the session is not news.
  await refresh()
})
on('#grant', 'submit', () => post('/grant', { roles: new FormData($('#grant')).getAll('role') }))
on('#list', 'click', () => callTool('list_notes'))
on('#add', 'click', () => callTool('add_note', { text: 'Book the train to Lyon.' }))
on('#revoke', 'click', () => post('/revoke'))

// A session or a grant can end with no click here, so the page keeps asking.
for (;;) {
  await refresh()
  await new Promise((resolve) => setTimeout(resolve, REFRESH_MS))
}

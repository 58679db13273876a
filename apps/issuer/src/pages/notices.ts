import type { Notice } from './notice.js'

const START_AGAIN = 'Go back to the app, and connect again.'

export const EXPIRED: Notice = {
  title: 'This request has ended',
  advice: `It was answered already, took too long, or began in another browser. ${START_AGAIN}`,
  link: { href: '/grants', text: 'See your agents' },
}

export const ALLOWED: Notice = {
  title: 'You have allowed this',
  advice: 'The app has its answer. You can close this page, and go back to the app.',
  link: { href: '/grants', text: 'See your agents' },
}

export const UNAVAILABLE: Notice = {
  title: 'This is not working at the moment',
  advice: 'Wait a minute, and reload the page. If it goes on, tell your administrator.',
}

export const TOO_MANY: Notice = {
  title: 'Too many requests',
  advice: 'Wait a minute, and reload the page.',
}

const afresh = (next: string) => `/login?next=${encodeURIComponent(next)}`

export const blocked = (next: string): Notice => ({
  title: 'Your account is blocked here',
  advice: 'No agent can act for you. Ask your administrator to lift the block.',
  link: { href: afresh(next), text: 'Use another account' },
})

export const AGENT_BLOCKED: Notice = {
  title: 'This app is blocked here',
  advice: 'Use another app, or ask your administrator to lift the block.',
}

export const LOGIN_LOST: Notice = {
  title: 'This sign-in has ended',
  advice: `It took too long, or needs cookies that this browser refuses. ${START_AGAIN}`,
  link: { href: '/grants', text: 'See your agents' },
}

export const loginFailed = (next: string): Notice => ({
  title: 'You were not signed in',
  advice: 'The sign-in was cancelled or refused. If that happens again, tell your administrator.',
  link: { href: afresh(next), text: 'Try again, or use another account' },
})

export const loginNotFresh = (next: string): Notice => ({
  title: 'You were not signed in',
  advice:
    'Your login provider did not ask who you are, and may remember somebody else. Sign out there first.',
  link: { href: afresh(next), text: 'Try again' },
})

export const loginDown = (next: string): Notice => ({
  title: 'Signing in is not working at the moment',
  advice:
    'The login provider is down or busy. Wait a minute, and try again. If it goes on, tell your administrator.',
  link: { href: next, text: 'Try again' },
})

export const STILL_SIGNED_IN: Notice = {
  title: 'You are still signed in',
  advice: 'That page was from an earlier sign-in. To end this one, press Sign out below.',
}

export const signedOut = (next: string): Notice => ({
  title: 'You are signed out',
  advice: 'Your agents keep their access, and you may still be signed in at your login provider.',
  link: { href: afresh(next), text: 'Sign in again' },
})

export const STALE = {
  signedOut: 'Your sign-in ended while the page was open.',
  otherUser: 'The page is from before a sign-out, or another account has signed in since.',
  otherSite: 'The form came from another site, or did not arrive whole.',
}

export const staleForm = (page: string, why: keyof typeof STALE = 'signedOut'): Notice => ({
  title: 'Nothing was changed',
  advice: STALE[why],
  link: { href: page, text: 'Open the page, and try again' },
})

export const NO_ADMINS: Notice = {
  title: 'This issuer has no administrators',
  advice: 'Whoever runs it can name them in the setting login.admins.',
  link: { href: '/grants', text: 'See your agents' },
}

export const notAdmin = (next: string): Notice => ({
  title: 'This page is for administrators',
  advice: 'Your account is not one of them.',
  link: { href: afresh(next), text: 'Use another account' },
})

export const badAddress = (detail: string, home: string): Notice => ({
  title: 'This address cannot be used',
  advice: 'Nothing was changed.',
  detail,
  link: { href: home, text: 'Start again' },
})

export const wrongHost = (origin: string): Notice => ({
  title: 'This is the wrong address',
  advice: `This issuer answers at ${origin} only.`,
  link: { href: `${origin}/grants`, text: 'Go there' },
})

export const unknownClient = (detail: string): Notice => ({
  title: 'This app is not known here',
  advice:
    'Its registration has expired, or its details could not be read. If a reload does not help, remove this server from the app, and add it again.',
  detail,
})

/** `back` is where the client wants to be told, if that address is its own. */
export const badRequest = (detail: string, back?: { href: string; place: string }): Notice => ({
  title: 'The app’s request cannot be used',
  advice: `Nothing was allowed. ${START_AGAIN} If this page comes back, give its makers this message:`,
  detail,
  link: back && { href: back.href, text: `Return to ${back.place}, if you trust it` },
})

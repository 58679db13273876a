import { createHash } from 'node:crypto'
import { visible } from '@hwt/server/escape'
import { html, type Html } from './html.js'
import { STYLE } from './style.js'
import { givenName } from './text.js'

export const PAGE_HEADERS = {
  'Content-Type': 'text/html; charset=utf-8',
  // No form-action: browsers apply it to the redirect that takes the answer to the client.
  'Content-Security-Policy': [
    "default-src 'none'",
    `style-src 'sha256-${createHash('sha256').update(STYLE.markup).digest('base64')}'`,
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'X-Frame-Options': 'DENY',
  'X-Content-Type-Options': 'nosniff',
  // With no-referrer, our own forms would be posted with `Origin: null`.
  'Referrer-Policy': 'same-origin',
}

/** Who is looking at a page. */
export interface Viewer {
  name: string
  /** Each form sends this back, to show that it came from our page. */
  formToken: string
  /** The page to come back to after signing in again. */
  path: string
}

export interface Page {
  title: string
  body: Html
  viewer?: Viewer
}

/** A stranger's text, which can neither hide characters nor reorder the words around it. */
export const foreign = (text: string): Html => html`<bdi>${visible(text)}</bdi>`

export const formToken = (viewer: Viewer): Html =>
  html`<input type="hidden" name="form_token" value="${viewer.formToken}" />`

const footer = (viewer: Viewer) =>
  html`<footer>
    <form method="post" action="/logout">
      ${formToken(viewer)}
      <input type="hidden" name="next" value="${viewer.path}" />
      Signed in as <strong>${givenName(viewer.name)}</strong>.
      <button class="link">Sign out</button>
    </form>
  </footer>`

const DEV_NOTE = html`<p class="note">
  For development only. Anyone on this computer can sign in, and nothing is kept when it stops.
</p>`

export function layout(page: Page, site: { host: string; dev: boolean }): string {
  // prettier-ignore
  const style = html`<style>${STYLE}</style>`
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${page.title} · ${site.host}</title>
        ${style}
      </head>
      <body>
        <header>
          <p>${site.host}</p>
          ${site.dev && DEV_NOTE}
        </header>
        <main>${page.body}</main>
        ${page.viewer && footer(page.viewer)}
      </body>
    </html>`.markup
}

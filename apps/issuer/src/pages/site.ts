import type { IncomingMessage, ServerResponse } from 'node:http'
import { readBody } from '../http/body.js'
import { layout, PAGE_HEADERS, type Page } from './layout.js'
import { noticePage, type Notice } from './notice.js'

/** One request from a user's browser. */
export interface Context {
  request: IncomingMessage
  response: ServerResponse
  /** At the issuer's own origin, whatever the request's headers say. */
  url: URL
}

/** Ends a request with a page that says what to do. */
export class Stop extends Error {
  readonly status: number
  readonly notice: Notice

  constructor(status: number, notice: Notice) {
    super(notice.title)
    this.status = status
    this.notice = notice
  }
}

/** After a 307, a browser would post the form again, to the client. */
export function redirect({ response }: Context, url: string): void {
  response.writeHead(303, { Location: url }).end()
}

export type Site = ReturnType<typeof createSite>

/** How we talk to a browser: pages, cookies and forms. */
export function createSite(origin: string, { dev }: { dev: boolean }) {
  const { host, port, protocol } = new URL(origin)
  const isSecure = protocol === 'https:'
  // With this prefix, no neighbouring host can set the cookie. A host's ports share their cookies.
  const prefix = `${isSecure ? '__Host-' : ''}hwt_${port && `${port}_`}`
  const attributes = `; path=/; samesite=lax${isSecure ? '; secure' : ''}; httponly`

  const render = (page: Page) => ({ headers: PAGE_HEADERS, body: layout(page, { host, dev }) })

  function show({ response }: Context, page: Page, status = 200): void {
    const { headers, body } = render(page)
    response.writeHead(status, headers).end(body)
  }

  function cookie({ request }: Context, name: string): string | undefined {
    const pairs = (request.headers.cookie ?? '').split(/; */)
    const start = `${prefix}${name}=`
    return pairs.find((pair) => pair.startsWith(start))?.slice(start.length)
  }

  /** A value must need no escaping. `null` removes the cookie. Without `seconds`, it ends with the browser. */
  function setCookie({ response }: Context, name: string, value: string | null, seconds?: number) {
    const maxAge = value === null ? 0 : seconds
    const end = maxAge === undefined ? '' : `; max-age=${maxAge}`
    response.appendHeader('Set-Cookie', `${prefix}${name}=${value ?? ''}${attributes}${end}`)
  }

  return {
    origin,
    dev,
    show,
    notify: (ctx: Context, status: number, notice: Notice) => show(ctx, noticePage(notice), status),
    renderNotice: (notice: Notice) => render(noticePage(notice)),
    cookie,
    setCookie,

    /** What a form did, for the page after it. A link from anywhere could put the same in a query. */
    takeCookie(ctx: Context, name: string): string | undefined {
      const value = cookie(ctx, name)
      if (value !== undefined) setCookie(ctx, name, null)
      return value
    },

    /** The fields of a form, unless it is too long, or the browser says that another site sent it. */
    async form({ request }: Context): Promise<URLSearchParams | undefined> {
      const { origin: from = origin, 'sec-fetch-site': place = 'same-origin' } = request.headers
      const body = from === origin && place === 'same-origin' ? await readBody(request) : undefined
      return body === undefined ? undefined : new URLSearchParams(body)
    },
  }
}

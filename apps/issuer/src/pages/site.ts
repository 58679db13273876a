import type { KoaContextWithOIDC } from 'oidc-provider'
import { readBody } from '../http/body.js'
import { layout, PAGE_HEADERS, type Page } from './layout.js'
import { noticePage, type Notice } from './notice.js'

export type Context = KoaContextWithOIDC

/** Answers a request, by itself or around oidc-provider. */
export type Route = (ctx: Context, toProvider: () => Promise<unknown>) => Promise<unknown>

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

export function redirect(ctx: Context, url: string): void {
  // After a 307, a browser would post the form again, to the client.
  ctx.status = 303
  ctx.redirect(url)
}

export type Site = ReturnType<typeof createSite>

/** How we talk to a browser: pages, cookies and forms. */
export function createSite(origin: string, { dev }: { dev: boolean }) {
  const { host, protocol } = new URL(origin)
  // With this prefix, no neighbouring host can set the cookie.
  const prefix = protocol === 'https:' ? '__Host-hwt_' : 'hwt_'

  function show(ctx: Context, page: Page, status = 200): void {
    ctx.status = status
    ctx.body = layout(page, { host, dev })
    ctx.set(PAGE_HEADERS)
  }

  return {
    origin,
    dev,
    show,
    notify: (ctx: Context, status: number, notice: Notice) => show(ctx, noticePage(notice), status),

    cookie: (ctx: Context, name: string) => ctx.cookies.get(prefix + name, { signed: false }),
    setCookie(ctx: Context, name: string, value: string | null): void {
      ctx.cookies.set(prefix + name, value, { signed: false, httpOnly: true, sameSite: 'lax' })
    },

    /** The fields of a form, unless it is too long, or the browser says that another site sent it. */
    async form(ctx: Context): Promise<URLSearchParams | undefined> {
      const ours =
        ['', origin].includes(ctx.get('Origin')) &&
        ['', 'same-origin'].includes(ctx.get('Sec-Fetch-Site'))
      const body = ours ? await readBody(ctx.req) : undefined
      return body === undefined ? undefined : new URLSearchParams(body)
    },
  }
}

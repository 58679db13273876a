const unescape = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))

/** The fields that a browser would send with the page's first form, before a button is pressed. */
function firstForm(page) {
  const [, attributes, inner] = /<form([^>]*)>(.*?)<\/form>/s.exec(page)
  const fields = [
    ...inner.matchAll(/type="(?:hidden|text)" name="([\w.-]+)" value="([^"]*)"/g),
    ...inner.matchAll(/type="(?:checkbox|radio)" name="(\w+)" value="([^"]*)" checked/g),
    ...inner.matchAll(
      /<select[^>]* name="([\w.-]+)"(?:(?!<\/select).)*?value="([^"]*)" selected/gs,
    ),
  ].map(([, name, value]) => [name, unescape(value)])
  return {
    action: unescape(/action="([^"]*)"/.exec(attributes)[1]),
    method: attributes.includes('post') ? 'POST' : 'GET',
    fields,
  }
}

/**
 * A user with cookies and no browser. Each step gives `{ url, status, headers, text }`. A redirect
 * that leaves `origins` is not followed, and gives `{ left }`, the URL that it points to.
 */
export function visitor(origins, send = fetch) {
  const cookies = new Map()

  async function open(target, init = {}) {
    const url = new URL(target)
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ')
    const response = await send(url, {
      ...init,
      headers: { accept: 'text/html', cookie, ...init.headers },
      redirect: 'manual',
    })
    const { status, headers } = response
    for (const line of headers.getSetCookie()) {
      const [, name, value] = /^(.*?)=([^;]*)/.exec(line)
      if (value) cookies.set(name, value)
      else cookies.delete(name)
    }
    const text = await response.text()
    if (!headers.has('location')) return { url, status, headers, text }
    const next = new URL(headers.get('location'), url)
    return origins.includes(next.origin) ? open(next) : { left: next }
  }

  /** Sends the page's first form. `changes` replaces fields, and a list repeats one. */
  function submit(page, changes, headers) {
    const { action, method, fields } = firstForm(page.text)
    const body = new URLSearchParams([
      ...fields.filter(([name]) => !(name in changes)),
      ...Object.entries(changes).flatMap(([name, all]) => [all].flat().map((one) => [name, one])),
    ])
    const url = new URL(action, page.url)
    if (method === 'GET') return open(`${url}?${body}`)
    return open(url, { method, body, headers: { origin: url.origin, ...headers } })
  }

  /** Opens a page, and signs in if it asks for that. */
  async function openAs(user, url) {
    const page = await open(url)
    return page.text?.includes('name="user"') ? submit(page, { user }) : page
  }

  return { cookies, open, openAs, submit }
}

export interface Finding {
  level: 'ok' | 'warn' | 'FAIL'
  text: string
  fix?: string
}

export const ok = (text: string): Finding => ({ level: 'ok', text })
export const warning = (text: string, fix: string): Finding => ({ level: 'warn', text, fix })
export const failure = (text: string, fix: string): Finding => ({ level: 'FAIL', text, fix })

/** A server's text, marked as such and kept short. */
export const quoted = (text: string): string =>
  JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text)

/** A string becomes a text node. Nothing in this page parses markup, and its CSP forbids it. */
export type Child = Node | string

export function el(tag: keyof HTMLElementTagNameMap, className: string, ...children: Child[]) {
  const element = document.createElement(tag)
  if (className) element.className = className
  for (const child of children) element.append(child)
  return element
}

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id)
  if (!(element instanceof type)) throw new Error(`index.html has no ${type.name} #${id}`)
  return element
}

export const part = (id: string): HTMLElement => byId(id, HTMLElement)

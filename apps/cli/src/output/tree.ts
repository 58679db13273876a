import { Digits, jsonForm } from '@hwt/server/digits'
import { word } from '@hwt/server/escape'
import { styled, type Line, type Span } from './terminal.js'

export interface Branch {
  label: Span[]
  children?: Branch[]
}

export function drawTree(branches: Branch[], indent = ''): Line[] {
  return branches.flatMap(({ label, children = [] }, i) => {
    const [fork, rail] = i === branches.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  ']
    return [[styled('dim', indent + fork), ...label], ...drawTree(children, indent + rail)]
  })
}

const isScalar = (value: unknown) =>
  typeof value !== 'object' || value === null || value instanceof Digits
const scalar = (value: unknown) =>
  typeof value === 'string' ? JSON.stringify(value) : String(value)

/** A value as a tree. Text is always in quotes, and a type that JSON lacks is named. */
export function valueBranch(name: string, value: unknown, note?: string): Branch {
  const form = jsonForm(value)
  if (form !== value) note ??= Object.prototype.toString.call(value).slice(8, -1)
  const label = (text: string) => [
    styled('cyan', word(name)),
    text && `: ${text}`,
    note ? styled('dim', `  ${note}`) : '',
  ]
  if (isScalar(form)) return { label: label(scalar(form)) }
  if (Array.isArray(form) && form.every(isScalar)) {
    return { label: label(`[${form.map(scalar).join(', ')}]`) }
  }
  const children = Object.entries(form as object).map(([key, member]) => valueBranch(key, member))
  return { label: label(children.length ? '' : '{}'), children }
}

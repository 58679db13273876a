import { byId, el, part } from './dom.js'
import { FIELDS } from './fields.js'

/** A real text area, whose clear text lies over a coloured copy. */
export function createEditor(onChange: (text: string) => void) {
  const input = byId('token', HTMLTextAreaElement)

  function changed() {
    const pieces = input.value.split('.')
    const rest = pieces.splice(FIELDS.length).map((piece) => `.${piece}`)
    const coloured = pieces.flatMap((piece, i) => [
      i ? '.' : '',
      el('span', `field-${FIELDS[i] ?? ''}`, piece),
    ])
    // A last line break takes no room unless something follows it.
    part('token-colours').replaceChildren(...coloured, `${rest.join('')}\n`)
    part('token-message').replaceChildren()
    onChange(input.value)
  }

  function set(text: string) {
    input.value = text
    changed()
  }

  input.addEventListener('input', changed)
  part('clear').addEventListener('click', () => {
    set('')
    input.focus()
  })
  return {
    set,
    reveal() {
      input.focus({ preventScroll: true })
      scrollTo({ top: 0 })
    },
  }
}

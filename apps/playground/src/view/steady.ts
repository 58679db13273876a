/** The controls that change the cards above them. */
const CONTROLS = '#cheat-form, #hop-form, #trust > *'

/**
 * Gives a function that changes the page, and keeps the control that was last used where it is on
 * the screen. A browser's own scroll anchoring loses its place when the chain is drawn again.
 */
export function createSteady(): (change: () => void) => void {
  let used: Element | null = null
  const remember = ({ target }: Event) => {
    used = target instanceof Element ? target.closest(CONTROLS) : null
  }
  for (const type of ['click', 'input']) addEventListener(type, remember, { capture: true })

  return (change) => {
    const before = used?.getBoundingClientRect()
    change()
    if (!used || !before || before.bottom <= 0 || before.top >= innerHeight) return
    scrollBy(0, used.getBoundingClientRect().top - before.top)
  }
}

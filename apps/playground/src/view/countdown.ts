import { formatSpan } from '../time.js'
import { part } from './dom.js'

/** Gives a function that sets the time to count down to. `onCross` is told when it goes by. */
export function startCountdown(onCross: () => void): (expires?: number) => void {
  let expires: number | undefined
  let wasPast: boolean | undefined

  function tick() {
    part('countdown').hidden = expires === undefined
    if (expires === undefined) return
    const left = expires - Date.now() / 1000
    const past = left < 0
    const span = formatSpan(past ? Math.floor(-left) : Math.ceil(left))
    if (part('countdown-time').textContent !== span) part('countdown-time').textContent = span
    part('countdown-label').textContent = past ? 'since expiry' : 'until expiry'
    const crossed = wasPast === !past
    wasPast = past
    if (crossed) onCross()
  }

  // Polled, since a timer set for the moment itself would be late after sleep or a clock change.
  setInterval(tick, 200)
  document.addEventListener('visibilitychange', tick)
  return (time) => {
    expires = time
    wasPast = undefined
    tick()
  }
}

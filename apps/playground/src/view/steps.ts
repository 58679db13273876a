import type { Check } from '../check.js'
import { stepsOf, type StepStatus } from '../steps.js'
import type { Verdict } from '../verdict.js'
import { el, part } from './dom.js'
import { sentence } from './text.js'

const LABELS: Record<StepStatus, string> = {
  passed: 'Passed',
  assumed: 'Assumed',
  failed: 'Failed',
  waiting: 'Needs keys',
  skipped: 'Not run',
}

export function showSteps({ code, detail }: Verdict, check?: Check): void {
  const rows = stepsOf(check).map(({ name, about, status }) => {
    const told = status === 'assumed' ? 'Taken from the token itself, so it proves nothing' : about
    const row = el(
      'li',
      '',
      el('span', 'icon'),
      el('span', 'step', name),
      el('span', 'about', told),
      el('span', 'status', LABELS[status]),
    )
    row.dataset.status = status
    if (status === 'failed' || status === 'waiting') {
      row.append(el('p', 'why', ...(code ? [el('code', '', code)] : []), sentence(detail)))
    }
    return row
  })
  part('steps').replaceChildren(...rows)
}

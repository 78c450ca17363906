import { reportUncaught } from '../state/report.js'

let caught: unknown[] | undefined

/** The last stop of an error that no `rescue` took. */
export function giveUpOn(error: unknown): void {
  if (caught) caught.push(error)
  else reportUncaught(error)
}

/** Renders to the end, so that the tree stays whole, then throws the first error that was left. */
export function throwingUncaught(render: () => void): void {
  const outer = caught
  const errors: unknown[] = []
  caught = errors
  try {
    render()
  } finally {
    caught = outer
    errors.slice(1).forEach(reportUncaught)
  }
  if (errors.length) throw errors[0]
}

import fc from 'fast-check'
import { programs } from './programs.js'
import { trace, WITH_SHORTCUTS, WITHOUT_SHORTCUTS } from './trace.js'

/** A message comes after every microtask, and sooner than a timer. */
function flush() {
  const { port1, port2 } = new MessageChannel()
  port2.postMessage(null)
  return new Promise((resolve) => Object.assign(port1, { onmessage: resolve }))
}

/** The first program whose traces differ, and how often the focus was in a field. */
window.compareTraces = async (numRuns) => {
  let focused = 0
  for (const program of fc.sample(programs, { seed: 81, numRuns })) {
    const wanted = await trace(program, WITHOUT_SHORTCUTS, flush)
    const found = await trace(program, WITH_SHORTCUTS, flush)
    if (JSON.stringify(found) !== JSON.stringify(wanted)) return { program, wanted, found }
    focused += wanted.filter(({ focus }) => focus >= 0).length
  }
  return { focused }
}

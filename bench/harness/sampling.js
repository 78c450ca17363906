import { progress } from './report.js'

const REHEARSALS = 4

export async function warmUp(tab, operations) {
  // Rehearsals have 1,000 rows, whatever the operation's size.
  const kinds = operations.filter(({ size }) => size === 1000)
  for (let round = 0; round < REHEARSALS; round++) {
    for (const { name } of kinds.length ? kinds : operations) await tab.send('rehearse', { name })
  }
  // The first layout loads the font.
  await tab.send('resize', 0)
  await tab.send('sample', { name: 'create', size: 100 })
}

/**
 * Samples each operation on each contender in turn, in an order that rotates, so that a busy moment
 * or a place in the queue favours none. Returns a look-up of the samples' `script` or `total` times.
 */
export async function sampleTables(lab, label, { contenders, operations, samples, isHidden }) {
  const entrants = []
  for (const contender of contenders) {
    progress(`${label}: warming up ${contender.title}`)
    const tab = await lab.openTable(contender)
    await warmUp(tab, operations)
    entrants.push({ contender, tab })
  }

  const results = []
  for (let round = 0; round < samples; round++) {
    progress(`${label}: sample ${round + 1} of ${samples}`)
    for (const [position, operation] of operations.entries()) {
      const { name, size, stride } = operation
      if (operations.length > 1 && round % stride) continue
      for (const turn of entrants.keys()) {
        const { contender, tab } = entrants[(round + position + turn) % entrants.length]
        results.push({
          contender,
          operation,
          ...(await tab.send('sample', { name, size, isHidden })),
        })
      }
    }
  }
  for (const { tab } of entrants) await tab.page.close()

  return (contender, operation, measure) =>
    results
      .filter((result) => result.contender === contender && result.operation === operation)
      .map((result) => result[measure])
}

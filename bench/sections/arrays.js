import { progress, table, times, withSpread } from '../harness/report.js'
import { median } from '../harness/statistics.js'

const SIZES = [10_000, 100_000]

/** Quadratic work would grow 100 times. Linear work exceeds 10, as the items outgrow the caches. */
const LIMIT = 25

export async function arrays(lab, { samples }) {
  const tab = await lab.open('arrays', "import * as commands from './page/arrays.js'")
  const rows = []
  const targets = []
  for (const name of ['push', 'sort', 'splice']) {
    progress(`Arrays: ${name}`)
    for (let round = 0; round < 3; round++) await tab.send('sample', { name, size: SIZES[0] })
    const results = []
    for (let round = 0; round < samples; round++) {
      for (const size of SIZES)
        results.push({ size, ...(await tab.send('sample', { name, size })) })
    }

    const timesOf = (kind) =>
      SIZES.map((size) =>
        results.filter((result) => result.size === size).map((result) => result[kind]),
      )
    const growthOf = (kind) => {
      const [from, to] = timesOf(kind).map(median)
      return to / from
    }
    const growth = growthOf('tracked')
    const notices = Math.max(...results.map((result) => result.notices))
    rows.push([
      name,
      ...timesOf('tracked').map(withSpread),
      times(growth),
      times(growthOf('plain')),
      `${notices}`,
    ])
    targets.push({
      goal: `Tracked ${name}: ten times the items, at most ${LIMIT}× the time and one run`,
      found: `${times(growth)}, ${notices}`,
      isMet: growth <= LIMIT && notices === 1,
    })
  }
  await tab.page.close()
  return {
    paragraphs: [
      'Milliseconds for one write to an array of objects, and the run of a watcher that reads them ' +
        `all: the median of ${samples}.`,
      table(['Write', '10,000', '100,000', 'Growth', 'Growth, untracked', 'Watcher runs'], rows),
    ],
    targets,
  }
}

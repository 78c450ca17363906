import { figure, progress, table, times } from '../harness/report.js'
import { median } from '../harness/statistics.js'
import { LIMIT } from './scaling.js'

const SIZES = [1000, 10_000]
const LISTS = ['preact', 'each']
const REHEARSALS = 10

async function measure(tabs, name, samples) {
  const results = []
  for (let round = -REHEARSALS; round < samples; round++) {
    for (const size of round < 0 ? SIZES.slice(0, 1) : SIZES) {
      for (const list of LISTS) {
        const time = await tabs[list].send('sample', { list, name, size })
        if (round >= 0) results.push({ list, size, time })
      }
    }
  }
  const medianOf = (list, size) =>
    median(results.filter((one) => one.list === list && one.size === size).map(({ time }) => time))
  return LISTS.map((list) => SIZES.map((size) => medianOf(list, size)))
}

export async function lists(lab, { samples }) {
  const tabs = {}
  for (const list of LISTS) {
    tabs[list] = await lab.open('lists', "import * as commands from './page/lists.js'")
  }
  const rows = []
  const targets = []
  for (const name of ['reverse', 'shuffle', 'filter', 'unfilter']) {
    progress(`Lists: ${name}`)
    const medians = await measure(tabs, name, samples)
    rows.push([
      name,
      ...medians.map(([from, to]) => `${figure(from)} → ${figure(to)} (${times(to / from)})`),
    ])
    const [from, to] = medians[LISTS.indexOf('each')]
    targets.push({
      goal: `each, ${name}: ten times the rows, at most ${LIMIT}× the script time`,
      found: times(to / from),
      isMet: to / from <= LIMIT,
    })
  }
  for (const { page } of Object.values(tabs)) await page.close()
  return {
    paragraphs: [
      `Milliseconds of script with 1,000 one-node rows and with 10,000: the median of ${samples}.`,
      table(['Change', 'Hand-tuned Preact', 'Rubellite, each'], rows),
    ],
    targets,
  }
}

import { BASELINE } from '../contenders/index.js'
import { progress, table, times } from '../harness/report.js'
import { median } from '../harness/statistics.js'

const HEAP_LIMITS = { each: 1.2, components: 1.35 }
const CHECKPOINTS = [10, 20, 30, 40, 50]

/** Flat means that all the cycles together keep less than this share of one mounted table. */
const DRIFT_LIMIT = 0.05

const kilobytes = (bytes) => `${Math.round(bytes / 1000).toLocaleString('en')} kB`

/** Bytes of JavaScript heap in use. Nodes and their wrappers take more than one collection to go. */
async function heapOf({ page }) {
  const session = await page.context().newCDPSession(page)
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage')
  const { usedSize } = await session.send('Runtime.getHeapUsage')
  await session.detach()
  return usedSize
}

/** The median of each of the numbers that `measure` gives, on a fresh page each time. */
async function onFreshPages(lab, contender, samples, measure) {
  const results = []
  for (let round = 0; round < samples; round++) {
    const tab = await lab.openTable(contender)
    results.push(await measure(tab))
    await tab.page.close()
  }
  return results[0].map((_, index) => median(results.map((result) => result[index])))
}

async function measureRows(tab) {
  // Code is compiled at its first use, and is no part of what rows cost.
  for (const size of [10, 0, 10, 0]) await tab.send('resize', size)
  const empty = await heapOf(tab)
  await tab.send('resize', 1000)
  await tab.send('forgetModel')
  return [empty, (await heapOf(tab)) - empty]
}

export async function heap(lab, { contenders, samples }) {
  const results = []
  for (const contender of contenders) {
    progress(`Heap: ${contender.title}`)
    const [empty, added] = await onFreshPages(lab, contender, samples, measureRows)
    results.push({ ...contender, empty, added })
  }
  const baseline = results.find(({ name }) => name === BASELINE)
  return {
    paragraphs: [
      "The JavaScript heap after garbage collection. It holds the rows' data, but not the DOM.",
      table(
        ['Contender', 'Empty page', 'Added by 1,000 rows'],
        results.map(({ title, empty, added }) => [
          title,
          kilobytes(empty),
          kilobytes(added) + (baseline ? ` (${times(added / baseline.added)})` : ''),
        ]),
      ),
    ],
    targets: results
      .filter(({ name }) => name in HEAP_LIMITS && baseline)
      .map(({ name, title, added }) => ({
        goal: `${title}: heap of 1,000 rows at most ${times(HEAP_LIMITS[name])} ${baseline.title}`,
        found: times(added / baseline.added),
        isMet: added / baseline.added <= HEAP_LIMITS[name],
      })),
  }
}

async function measureCycles(tab) {
  async function cycle(count) {
    for (let round = 0; round < count; round++) {
      await tab.send('mount')
      await tab.send('unmount')
    }
  }
  const empty = await heapOf(tab)
  await tab.send('resize', 1000)
  const mounted = await heapOf(tab)
  await tab.send('unmount')
  // The optimizer's code settles first.
  await cycle(10)
  const heaps = [await heapOf(tab)]
  for (const [index, count] of CHECKPOINTS.entries()) {
    await cycle(count - (CHECKPOINTS[index - 1] ?? 0))
    heaps.push(await heapOf(tab))
  }
  return [empty, mounted, ...heaps]
}

export async function cycles(lab, { contenders, samples }) {
  const rows = []
  const targets = []
  for (const contender of contenders.filter(({ ours }) => ours)) {
    progress(`Cycles: ${contender.title}`)
    const [empty, mounted, ...heaps] = await onFreshPages(lab, contender, samples, measureCycles)
    const drift = heaps.at(-1) - heaps[0]
    rows.push([contender.title, ...[empty, mounted, ...heaps].map(kilobytes)])
    targets.push({
      goal: `${contender.title}: 50 mounts keep under ${DRIFT_LIMIT * 100}% of one table's heap`,
      found: `${kilobytes(drift)} of ${kilobytes(mounted - empty)}`,
      isMet: drift < (mounted - empty) * DRIFT_LIMIT,
    })
  }
  if (!rows.length) return { paragraphs: ['Skipped: it needs Rubellite.'], targets }
  return {
    paragraphs: [
      'The heap after each ten cycles of mounting and unmounting 1,000 rows of a store that lives on.',
      table(['Contender', 'No rows', 'Mounted', 'Unmounted', ...CHECKPOINTS.map(String)], rows),
    ],
    targets,
  }
}

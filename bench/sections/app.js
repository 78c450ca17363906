import { OPERATIONS, SIZE } from '../app/operations.js'
import { bundle } from '../harness/bundle.js'
import { figure, progress, table, times, withSpread } from '../harness/report.js'
import { geometricMean, meanRatio, median } from '../harness/statistics.js'

const CONTENDERS = [
  { title: 'Hand-tuned Preact', file: 'preact.jsx' },
  { title: 'Rubellite', file: 'rubellite.ts' },
  { title: 'Solid', file: 'solid.jsx' },
]
const REHEARSALS = 5
const FIRST_RENDER = { name: 'start', title: 'Script start to first render' }

async function scriptOf({ file }) {
  const source = `import { start } from './app/${file}'
    scene.app = start(scene.container, scene.rows)`
  return `(() => { 'use strict'; ${(await bundle(source)).code} })()`
}

async function measure(lab, samples) {
  const open = () =>
    lab.open('app', "import { drive } from './app/page.js'\nconst commands = drive()")
  const entrants = []
  for (const contender of CONTENDERS) {
    const entrant = { contender, tab: await open(), script: await scriptOf(contender) }
    await entrant.tab.send('start', entrant.script)
    await entrant.tab.send('sample', { name: 'clear' })
    entrants.push(entrant)
  }

  async function sample({ tab, script }, operation) {
    if (operation !== FIRST_RENDER) return tab.send('sample', { name: operation.name })
    const fresh = await open()
    const result = await fresh.send('start', script)
    await fresh.page.close()
    return result
  }

  const results = []
  for (let round = -REHEARSALS; round < samples; round++) {
    progress(`App: sample ${round + 1} of ${samples}`)
    for (const operation of round < 0 ? OPERATIONS : [...OPERATIONS, FIRST_RENDER]) {
      for (const turn of entrants.keys()) {
        const entrant = entrants.at((round + turn) % entrants.length)
        const result = await sample(entrant, operation)
        if (round >= 0) results.push({ contender: entrant.contender, operation, ...result })
      }
    }
  }
  for (const { tab } of entrants) await tab.page.close()
  return results
}

export async function app(lab, { samples }) {
  const results = await measure(lab, samples)
  const [baseline] = CONTENDERS

  function tableOf(measure) {
    const timesOf = (contender, operation) =>
      results
        .filter((result) => result.contender === contender && result.operation === operation)
        .map((result) => result[measure])
    const ratioOf = (one, chosen) => meanRatio(timesOf, one, baseline, chosen)
    const rowOf = (title, textOf, chosen) => [
      title,
      ...CONTENDERS.map((one) =>
        one === baseline ? textOf(one) : `${textOf(one)} (${times(ratioOf(one, chosen))})`,
      ),
    ]
    const operationRow = (operation) =>
      rowOf(operation.title, (one) => withSpread(timesOf(one, operation)), [operation])
    const meanOf = (one) =>
      geometricMean(OPERATIONS.map((operation) => median(timesOf(one, operation))))
    return table(
      ['Operation', ...CONTENDERS.map(({ title }) => title)],
      [
        ...OPERATIONS.map(operationRow),
        rowOf('**Geometric mean**', (one) => figure(meanOf(one)), OPERATIONS),
        operationRow(FIRST_RENDER),
      ],
    )
  }

  return {
    paragraphs: [
      `Milliseconds with ${SIZE} rows, each a component with a bound field, a link and a block: ` +
        `the median of ${samples}, ± half the interquartile range, and the median ratio to hand-tuned Preact in the same round.`,
      '### Script plus layout',
      tableOf('total'),
      '### Script',
      tableOf('script'),
    ],
    targets: [],
  }
}

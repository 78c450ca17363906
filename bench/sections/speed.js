import { writeFileSync } from 'node:fs'
import { BASELINE } from '../contenders/index.js'
import { chart } from '../harness/chart.js'
import { figure, table, times, withSpread } from '../harness/report.js'
import { sampleTables } from '../harness/sampling.js'
import { geometricMean, meanRatio, median } from '../harness/statistics.js'
import { OPERATIONS } from '../page/operations.js'

/** The most that a contender may take, against hand-tuned Preact: on the mean, or for one operation. */
const LIMITS = [
  { name: 'compare', measure: 'total', limit: 1.05 },
  { name: 'compare', measure: 'total', only: 'select', limit: 3 },
  { name: 'each', measure: 'total', limit: 1.05 },
  { name: 'each', measure: 'script', limit: 1 },
  { name: 'components', measure: 'total', limit: 1.05 },
  { name: 'components', measure: 'script', limit: 1.15 },
]

const MEASURES = { total: 'script plus layout', script: 'script' }

export async function speed(lab, options) {
  const { contenders, operations } = options
  const timesOf = await sampleTables(lab, 'Speed', options)
  const baseline = contenders.find(({ name }) => name === BASELINE)
  const mediansOf = (contender, measure) =>
    operations.map((operation) => median(timesOf(contender, operation, measure)))
  const meanOf = (contender, measure) => geometricMean(mediansOf(contender, measure))
  const ratioOf = (contender, measure, chosen = operations, other = baseline) =>
    meanRatio((one, operation) => timesOf(one, operation, measure), contender, other, chosen)

  function tableOf(measure) {
    const ratioNote = (contender, chosen) =>
      baseline && contender !== baseline ? ` (${times(ratioOf(contender, measure, chosen))})` : ''
    const rows = operations.map((operation) => [
      operation.title,
      `${timesOf(contenders[0], operation, measure).length}`,
      ...contenders.map(
        (contender) =>
          withSpread(timesOf(contender, operation, measure)) + ratioNote(contender, [operation]),
      ),
    ])
    const means = contenders.map(
      (contender) => figure(meanOf(contender, measure)) + ratioNote(contender),
    )
    return table(
      ['Operation', 'Samples', ...contenders.map(({ title }) => title)],
      [...rows, ['**Geometric mean**', '', ...means]],
    )
  }

  function targetsOf(contender) {
    const scope = operations.length < OPERATIONS.length ? ' (of the chosen operations)' : ''
    const against = (other) => ratioOf(contender, 'total', operations, other)
    const rivals = contenders
      .filter(({ rival }) => rival)
      .map((rival) => ({
        goal: `${contender.title}: mean${scope} ahead of ${rival.title}`,
        found: times(against(rival)),
        isMet: against(rival) < 1,
      }))
    if (!baseline) return rivals
    const limits = LIMITS.filter(({ name }) => name === contender.name).flatMap(
      ({ measure, only, limit }) => {
        const operation = operations.find(({ name }) => name === only)
        if (only && !operation) return []
        const ratio = ratioOf(contender, measure, only ? [operation] : operations)
        const subject = `${only ?? `mean${scope}`} of ${MEASURES[measure]}`
        return {
          goal: `${contender.title}: ${subject} at most ${times(limit)} ${baseline.title}`,
          found: times(ratio),
          isMet: ratio <= limit,
        }
      },
    )
    return [...limits, ...rivals]
  }

  if (options.chartFile) {
    const bars = contenders.map((one) => ({
      title: one.title,
      ratio: ratioOf(one, 'total'),
      isOurs: one.ours,
    }))
    const caption = 'Mean time as a ratio to hand-tuned Preact. Shorter is faster.'
    writeFileSync(options.chartFile, chart(caption, bars))
  }

  return {
    paragraphs: [
      'Milliseconds on a table of 1,000 rows: the median, ± half the interquartile ' +
        `range${baseline ? ', and the median ratio to hand-tuned Preact in the same round' : ''}.`,
      '### Script plus layout',
      tableOf('total'),
      '### Script',
      tableOf('script'),
    ],
    targets: contenders.filter(({ ours }) => ours).flatMap(targetsOf),
  }
}

import { BASELINE } from '../contenders/index.js'
import { figure, table, times, withSpread } from '../harness/report.js'
import { sampleTables } from '../harness/sampling.js'
import { geometricMean, median } from '../harness/statistics.js'
import { OPERATIONS } from '../page/operations.js'

const MEAN_LIMIT = 1.05
const OPERATION_LIMIT = 1.25

export async function speed(lab, options) {
  const { contenders, operations } = options
  const timesOf = await sampleTables(lab, 'Speed', options)
  const baseline = contenders.find(({ name }) => name === BASELINE)
  const mediansOf = (contender, measure) =>
    operations.map((operation) => median(timesOf(contender, operation, measure)))
  const meanOf = (contender, measure) => geometricMean(mediansOf(contender, measure))

  function tableOf(measure) {
    const ratioNote = (valueFor, contender) =>
      baseline && contender !== baseline
        ? ` (${times(valueFor(contender) / valueFor(baseline))})`
        : ''
    const rows = operations.map((operation) => [
      operation.title,
      `${timesOf(contenders[0], operation, measure).length}`,
      ...contenders.map(
        (contender) =>
          withSpread(timesOf(contender, operation, measure)) +
          ratioNote((one) => median(timesOf(one, operation, measure)), contender),
      ),
    ])
    const means = contenders.map(
      (contender) =>
        figure(meanOf(contender, measure)) + ratioNote((one) => meanOf(one, measure), contender),
    )
    return table(
      ['Operation', 'Samples', ...contenders.map(({ title }) => title)],
      [...rows, ['**Geometric mean**', '', ...means]],
    )
  }

  function targetsOf(contender) {
    const scope = operations.length < OPERATIONS.length ? ' (of the chosen operations)' : ''
    const against = (other) => meanOf(contender, 'total') / meanOf(other, 'total')
    const rivals = contenders
      .filter(({ rival }) => rival)
      .map((rival) => ({
        goal: `${contender.title}: mean${scope} ahead of ${rival.title}`,
        found: times(against(rival)),
        isMet: against(rival) < 1,
      }))
    if (!baseline) return rivals
    const limits = mediansOf(baseline, 'total')
    const ratios = mediansOf(contender, 'total').map((time, index) => time / limits[index])
    const worst = Math.max(...ratios)
    return [
      {
        goal: `${contender.title}: mean${scope} at most ${times(MEAN_LIMIT)} ${baseline.title}`,
        found: times(against(baseline)),
        isMet: against(baseline) <= MEAN_LIMIT,
      },
      {
        goal: `${contender.title}: no operation over ${times(OPERATION_LIMIT)} ${baseline.title}`,
        found: `${times(worst)} (${operations[ratios.indexOf(worst)].name})`,
        isMet: worst <= OPERATION_LIMIT,
      },
      ...rivals,
    ]
  }

  return {
    paragraphs: [
      'Milliseconds on a table of 1,000 rows: the median, ± half the interquartile ' +
        `range${baseline ? ', and the ratio to hand-tuned Preact' : ''}.`,
      '### Script plus layout',
      tableOf('total'),
      '### Script',
      tableOf('script'),
    ],
    targets: contenders.filter(({ ours }) => ours).flatMap(targetsOf),
  }
}

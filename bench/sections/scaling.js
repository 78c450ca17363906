import { BASELINE } from '../contenders/index.js'
import { figure, table, times } from '../harness/report.js'
import { sampleTables } from '../harness/sampling.js'
import { median } from '../harness/statistics.js'

export const LIMIT = 12

export async function scaling(lab, options) {
  const contenders = options.contenders.filter(({ name, ours }) => ours || name === BASELINE)
  const small = options.operations.filter(({ size }) => size === 1000)
  if (!contenders.length || !small.length) {
    return {
      paragraphs: ['Skipped: it needs Rubellite or preact-tuned, and an operation on 1,000 rows.'],
      targets: [],
    }
  }
  const large = small.map((operation) => ({ ...operation, size: 10_000 }))
  const timesOf = await sampleTables(lab, 'Scaling', {
    contenders,
    operations: [...small, ...large],
    samples: options.samples,
    isHidden: true,
  })

  const columns = contenders.map((contender) => ({
    contender,
    cells: small.map(({ name }, index) => {
      const [from, to] = [small, large].map((list) =>
        median(timesOf(contender, list[index], 'script')),
      )
      return {
        name,
        growth: to / from,
        text: `${figure(from)} → ${figure(to)} (${times(to / from)})`,
      }
    }),
  }))

  return {
    paragraphs: [
      `Milliseconds of script with 1,000 rows and with 10,000, in a hidden table: the median of ${options.samples}.`,
      table(
        ['Operation', ...contenders.map(({ title }) => title)],
        small.map(({ title }, index) => [title, ...columns.map(({ cells }) => cells[index].text)]),
      ),
    ],
    targets: columns
      .filter(({ contender }) => contender.ours)
      .map(({ contender, cells }) => {
        const [worst] = cells.toSorted((a, b) => b.growth - a.growth)
        return {
          goal: `${contender.title}: ten times the rows, at most ${LIMIT}× the script time`,
          found: `${times(worst.growth)} (${worst.name})`,
          isMet: worst.growth <= LIMIT,
        }
      }),
  }
}

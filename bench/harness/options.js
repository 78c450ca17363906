import { parseArgs } from 'node:util'
import { BASELINE, CONTENDERS } from '../contenders/index.js'
import { OPERATIONS } from '../page/operations.js'
import { SECTIONS } from '../sections/index.js'

const namesOf = (choices) => choices.map(({ name }) => name).join(', ')

export const HELP = `Usage: npm run bench -- [options]

Measures Rubellite and its peers in Chromium, and prints a Markdown report.
A list is separated by commas. With no options, everything runs but the contender "map".

  -s, --sections LIST     ${namesOf(SECTIONS)}
  -c, --contenders LIST   ${namesOf(CONTENDERS)}
                          Ratios and most targets need preact-tuned.
  -o, --operations LIST   ${namesOf(OPERATIONS)}
  -n, --samples COUNT     Defaults: ${SECTIONS.map(({ name, samples }) => `${name} ${samples}`).join(', ')}
                          Beside other operations, create-10k gets a third as many.
      --chart FILE        Write the means of the section "speed" to an SVG file.
  -p, --profile           List the functions with the most self time, from an unminified
                          build. Takes one contender and one operation.
  -h, --help              Show this text.

  npm run bench -- -s speed -c preact-tuned,each -o create,swap -n 20
  npm run bench -- --profile -c components -o create`

function choose(kind, lists, choices) {
  if (!lists) return choices.filter(({ extra }) => !extra)
  const names = lists.flatMap((list) => list.split(',')).map((name) => name.trim())
  for (const name of names) {
    if (choices.some((choice) => choice.name === name)) continue
    throw new Error(`There is no ${kind} "${name}". Choose from: ${namesOf(choices)}.`)
  }
  return choices.filter(({ name }) => names.includes(name))
}

export function readOptions(args) {
  const { values } = parseArgs({
    args,
    options: {
      sections: { type: 'string', short: 's', multiple: true },
      contenders: { type: 'string', short: 'c', multiple: true },
      operations: { type: 'string', short: 'o', multiple: true },
      samples: { type: 'string', short: 'n' },
      chart: { type: 'string' },
      profile: { type: 'boolean', short: 'p' },
      help: { type: 'boolean', short: 'h' },
    },
  })
  if (values.help) return { wantsHelp: true }
  if (!/^[1-9]\d*$/.test(values.samples ?? '1')) {
    throw new Error(`--samples takes a whole number from 1 up, but got "${values.samples}".`)
  }
  const sections = choose('section', values.sections, SECTIONS)
  const contenders = choose('contender', values.contenders, CONTENDERS)
  const operations = choose('operation', values.operations, OPERATIONS)
  if (values.profile && (contenders.length > 1 || operations.length > 1 || values.sections)) {
    throw new Error(
      '--profile takes one contender, one operation and no section: -p -c each -o swap.',
    )
  }
  const hasRatios =
    sections.some(({ name }) => name === 'speed') &&
    contenders.some(({ name }) => name === BASELINE)
  if (values.chart && !hasRatios) {
    throw new Error(`--chart needs the section "speed" and the contender "${BASELINE}".`)
  }
  const samples = values.samples && Number(values.samples)
  return {
    sections,
    contenders,
    operations,
    samples,
    chartFile: values.chart,
    wantsProfile: !!values.profile,
  }
}

// Times rendering 1,000 rows to a string in Node, beside preact-render-to-string on plain vnodes.
import { bundle } from '../harness/bundle.js'
import { table, times, withSpread } from '../harness/report.js'
import { median } from '../harness/statistics.js'

const WARM_UP = 100
const SAMPLES = 300

const { code } = await bundle("export { contenders } from './ssr/rows.js'", false)
const { contenders } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
const results = Object.entries(contenders).map(([title, render]) => ({
  title,
  render,
  samples: [],
}))
const [baseline] = results

for (const { title, render } of results) {
  if (render() !== baseline.render()) throw new Error(`${title} gives other markup.`)
}

for (let round = -WARM_UP; round < SAMPLES; round++) {
  for (const { render, samples } of round % 2 ? results : results.toReversed()) {
    const start = performance.now()
    // Measuring the bytes makes the engine join the string's pieces, as sending it would.
    Buffer.byteLength(render())
    if (round >= 0) samples.push(performance.now() - start)
  }
}

console.log(
  `1,000 rows to a string, Node ${process.versions.node}, medians of ${SAMPLES} samples\n`,
)
console.log(
  table(
    ['Contender', 'Milliseconds', 'Ratio'],
    results.map(({ title, samples }) => [
      title,
      withSpread(samples),
      times(median(samples) / median(baseline.samples)),
    ]),
  ),
)

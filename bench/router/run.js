// Times matching among 1,000 routes against React Router's matchRoutes: node bench/router/run.js
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { root } from '../../scripts/project.js'
import { median, spread } from '../harness/statistics.js'

const ROUNDS = 9
const ROUND_TIME = 250

for (const folder of ['.', 'bench/router']) {
  execFileSync(process.execPath, [join(root, 'scripts/install.js'), folder], { stdio: 'inherit' })
}
const { buildSync } = await import('esbuild')
const { outputFiles } = buildSync({
  entryPoints: [join(root, 'bench/router/contenders.js')],
  bundle: true,
  write: false,
  format: 'esm',
  define: { 'process.env.NODE_ENV': '"production"' },
  logLevel: 'error',
})
const code = Buffer.from(outputFiles[0].text).toString('base64')
const { cases, contenders } = await import(`data:text/javascript;base64,${code}`)

/** Microseconds of processor time for each URL, so that other processes matter less. */
function time(match) {
  const [start, usage] = [performance.now(), process.cpuUsage()]
  let count = 0
  do {
    for (const [url, expected] of cases) {
      const found = match(url)
      if (found !== expected) throw new Error(`${url} gave ${found}, not ${expected}.`)
    }
    count += cases.length
  } while (performance.now() - start < ROUND_TIME)
  const { user, system } = process.cpuUsage(usage)
  return (user + system) / count
}

const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]))
// The contenders take turns, and the first round only warms up.
for (let round = 0; round <= ROUNDS; round++) {
  for (const [name, match] of Object.entries(contenders)) {
    const sample = time(match)
    if (round) samples[name].push(sample)
  }
}

console.log(`Matching among 1,000 routes. Node ${process.versions.node}, ${cpus()[0].model}.`)
for (const [name, times] of Object.entries(samples)) {
  const ratio = (median(times) / median(samples.Rubellite)).toFixed(1)
  const noise = Math.round(spread(times) * 100)
  console.log(`${name.padEnd(14)}${median(times).toFixed(1).padStart(10)} µs ±${noise}%  ${ratio}×`)
}

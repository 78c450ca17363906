// Compares Rubellite with its peers in Chromium. See `npm run bench -- --help`.
import { describeEnvironment } from './harness/environment.js'
import { openLab } from './harness/lab.js'
import { HELP, readOptions } from './harness/options.js'
import { profile } from './harness/profile.js'
import { progress, table } from './harness/report.js'

function print(...paragraphs) {
  progress('')
  console.log(`${paragraphs.join('\n\n')}\n`)
}

async function measure(lab, options) {
  const report = ['# Benchmark', describeEnvironment(lab, options.contenders)]
  const verdicts = []
  try {
    for (const { title, run, samples } of options.sections) {
      const { paragraphs, targets } = await run(lab, {
        ...options,
        samples: options.samples ?? samples,
      })
      report.push(`## ${title}`, ...paragraphs)
      verdicts.push(
        ...targets.map(({ goal, found, isMet }) => [goal, found, isMet ? 'met' : '**missed**']),
      )
    }
    if (verdicts.length)
      report.push('## Targets', table(['Target', 'Measured', 'Result'], verdicts))
  } finally {
    // A section that fails does not take the finished ones with it.
    print(...report)
  }
}

async function main(options) {
  if (options.wantsHelp) return print(HELP)
  const lab = await openLab({ isReadable: options.wantsProfile })
  try {
    if (options.wantsProfile) print(await profile(lab, options))
    else await measure(lab, options)
  } finally {
    await lab.close()
  }
}

try {
  await main(readOptions(process.argv.slice(2)))
} catch (error) {
  progress('')
  console.error(error.message)
  process.exitCode = 1
}

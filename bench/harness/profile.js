import { SourceMap } from 'node:module'
import { figure, progress, table } from './report.js'
import { warmUp } from './sampling.js'

const SHOWN = 30

/** The profiler's own start and stop, and time outside any script. */
const OVERHEAD = new Set(['profile', 'profileEnd', 'step', '(program)', '(idle)', '(root)'])

/** Returns a function that gives a call frame's name and place in the sources. */
function frameReader(mapText) {
  const payload = JSON.parse(mapText)
  const map = new SourceMap(payload)
  return ({ functionName, url, lineNumber, columnNumber }) => {
    const name = functionName || '(anonymous)'
    if (!url || lineNumber < 0) return [name, 'browser']
    const { originalSource, originalLine } = map.findEntry(lineNumber, columnNumber)
    // Preact is published minified, so its names are only in its sources.
    const source = payload.sourcesContent[payload.sources.indexOf(originalSource)]
    const declared = source?.split('\n')[originalLine]?.match(/function (\w+)/)?.[1]
    return [
      declared ?? name,
      `${originalSource?.replace(/.*node_modules\//, '')}:${originalLine + 1}`,
    ]
  }
}

/** Milliseconds of self time, by function. */
function selfTimes(profiles, readFrame) {
  const totals = new Map()
  for (const { nodes, samples, timeDeltas } of profiles) {
    const keys = new Map(
      nodes
        .filter(({ callFrame }) => !OVERHEAD.has(callFrame.functionName))
        .map(({ id, callFrame }) => [id, readFrame(callFrame).join('\t')]),
    )
    for (const [index, id] of samples.entries()) {
      const key = keys.get(id)
      if (key) totals.set(key, (totals.get(key) ?? 0) + (timeDeltas[index + 1] ?? 0) / 1000)
    }
  }
  return [...totals].sort(([, a], [, b]) => b - a)
}

/** Profiles the timed script alone: not the set-up, the layout or the checks. */
export async function profile(
  lab,
  { contenders: [contender], operations: [operation], samples = 10 },
) {
  const tab = await lab.openTable(contender)
  progress('Profile: warming up')
  await warmUp(tab, [operation])

  const session = await tab.page.context().newCDPSession(tab.page)
  const profiles = []
  session.on('Profiler.consoleProfileFinished', (event) => profiles.push(event.profile))
  await session.send('Profiler.enable')
  await session.send('Profiler.setSamplingInterval', { interval: 100 })
  for (let round = 1; round <= samples; round++) {
    progress(`Profile: sample ${round} of ${samples}`)
    await tab.send('sample', { name: operation.name, size: operation.size, isProfiled: true })
  }
  await session.send('Profiler.disable')

  const functions = selfTimes(profiles, frameReader(tab.map))
  const total = functions.reduce((sum, [, time]) => sum + time, 0)
  const rows = functions
    .slice(0, SHOWN)
    .map(([key, time]) => [
      figure(time / profiles.length),
      `${((time / total) * 100).toFixed(1)}%`,
      ...key.split('\t'),
    ])
  return [
    `## Profile of ${contender.title}: ${operation.title}`,
    `${figure(total / profiles.length)} ms of script a run, over ${profiles.length} runs. ` +
      'An inlined function may count toward its caller.',
    table(['Self, ms', 'Share', 'Function', 'Source'], rows),
  ].join('\n\n')
}

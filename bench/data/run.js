// Measures the record cache in Chromium: `node bench/data/run.js`.
import { join } from 'node:path'
import { build } from 'esbuild'
import { launchBrowser } from '../../scripts/chromium.js'
import { root } from '../../scripts/project.js'
import { table } from '../harness/report.js'

const SIZES = [10_000, 30_000, 100_000]
const SAMPLES = 3

const { outputFiles } = await build({
  entryPoints: [join(root, 'bench/data/page.js')],
  alias: {
    rubellite: join(root, 'src/index.ts'),
    'rubellite/data': join(root, 'src/data/index.ts'),
  },
  define: { 'process.env.NODE_ENV': '"production"' },
  bundle: true,
  minify: true,
  write: false,
})

async function inPage(browser, work) {
  const page = await browser.newPage()
  await page.addScriptTag({ content: outputFiles[0].text })
  const call = (name, size) => page.evaluate(([n, s]) => globalThis.bench[n](s), [name, size])
  const session = await page.context().newCDPSession(page)
  async function heap() {
    await session.send('HeapProfiler.collectGarbage')
    return (await session.send('Runtime.getHeapUsage')).usedSize
  }
  const result = await work(call, heap)
  await page.close()
  return result
}

async function measure(browser, size) {
  const samples = []
  while (samples.length < SAMPLES) {
    const sample = await inPage(browser, async (call, heap) => {
      const empty = await heap()
      const load = await call('open', size)
      return { load, bytes: (await heap()) - empty, ...(await call('timeMoves', size)) }
    })
    samples.push(sample)
  }
  const median = (key) => samples.map((one) => one[key]).sort((a, b) => a - b)[SAMPLES >> 1]
  return [
    size.toLocaleString('en'),
    ((median('load') / size) * 1000).toFixed(1),
    (median('bytes') / size).toFixed(0),
    median('move').toFixed(3),
    (median('move') / median('sort')).toFixed(2),
  ]
}

const browser = await launchBrowser()
try {
  const rows = []
  for (const size of SIZES) rows.push(await measure(browser, size))
  const renders = await inPage(browser, async (call) => {
    await call('open', SIZES[0])
    return call('countRenders')
  })
  const report = [
    `# Records, in three open lists (Chromium ${browser.version()}, median of ${SAMPLES})`,
    table(
      ['Records', 'Load, µs each', 'Heap, bytes each', 'Move, ms', 'Move ÷ one plain sort'],
      rows,
    ),
    '# One pushed change among 10,000 rendered rows',
    table(
      ['Attribute', 'Rows rendered', 'Lists rendered', 'Sorts'],
      Object.entries(renders).map(([kind, counts]) => [kind, ...Object.values(counts).map(String)]),
    ),
  ]
  console.log(report.join('\n\n'))
} finally {
  await browser.close()
}

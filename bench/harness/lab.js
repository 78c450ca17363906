import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { launchBrowser } from '../../scripts/chromium.js'
import { bundle } from './bundle.js'

const style = readFileSync(new URL('../page/style.css', import.meta.url), 'utf8')

/** Only an isolated page gets a clock that ticks in microseconds. */
const ISOLATION = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
}

const pageFor = (name) =>
  `<!doctype html><title>${name}</title><style>${style}</style><main></main>` +
  `<script type="module" src="/${name}.js"></script>`

async function serve(bundles) {
  const server = createServer(({ url }, response) => {
    const [name, extension] = url.slice(1).split('.')
    if (!bundles.has(name)) return response.writeHead(404).end()
    const type = extension ? 'javascript' : 'html'
    response.writeHead(200, { ...ISOLATION, 'content-type': `text/${type}; charset=utf-8` })
    response.end(extension ? bundles.get(name).code : pageFor(name))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** Starts Chromium and a server. Each page gets a process, and so a heap, of its own. */
export async function openLab({ isReadable }) {
  const browser = await launchBrowser(['--js-flags=--expose-gc'])
  const bundles = new Map()
  const server = await serve(bundles)

  /** Opens a page whose module defines `commands`. */
  async function open(name, source) {
    if (!bundles.has(name)) {
      bundles.set(name, await bundle(`${source}\nglobalThis.commands = commands`, isReadable))
    }
    const page = await browser.newPage({ viewport: { width: 1000, height: 600 } })
    const errors = []
    page.on('pageerror', (error) => errors.push(error))
    await page.goto(`http://127.0.0.1:${server.address().port}/${name}`)
    if (!(await page.evaluate('crossOriginIsolated'))) {
      throw new Error('The page is not cross-origin isolated, so its clock is too coarse.')
    }
    return {
      page,
      map: bundles.get(name).map,
      async send(command, argument) {
        const result = await page
          .evaluate(([key, value]) => globalThis.commands[key](value), [command, argument])
          .catch((error) => errors.push(error))
        if (!errors.length) return result
        throw new Error(`${name} failed in ${argument?.name ?? command}: ${errors[0].message}`)
      },
    }
  }

  return {
    version: browser.version(),
    open,
    openTable: ({ name, file }) =>
      open(
        name,
        `import { start } from './contenders/${file}'
        import { drive } from './page/table.js'
        const commands = drive(start)`,
      ),
    async close() {
      await browser.close()
      server.close()
    },
  }
}

import { existsSync, readFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import type { Plugin, ViteDevServer } from 'vite'
import { toNodeListener } from '../../server/listen.js'
import type { Site } from '../../server/site/site.js'

interface Running {
  site: Site
  stop(): Promise<void>
}

/** Adds a `.env` file to the environment, as `start.mjs` does. Gives what takes it out again. */
function loadEnvFile(path: string): () => void {
  const values = existsSync(path) ? parseEnv(readFileSync(path, 'utf8')) : {}
  const added = Object.entries(values).filter(([name]) => !(name in process.env))
  Object.assign(process.env, Object.fromEntries(added))
  return () => {
    for (const [name] of added) delete process.env[name]
  }
}

/** Runs all of the app's modules afresh, since the last server has closed its database. */
async function run(vite: ViteDevServer, entry: string): Promise<Running> {
  const { createServerModuleRunner } = await import('vite')
  const runner = createServerModuleRunner(vite.environments.ssr, { hmr: false })
  const unloadEnvFile = loadEnvFile(join(vite.config.root, '.env'))
  let site: Site | undefined
  async function stop(): Promise<void> {
    await site?.server?.close?.()
    await runner.close()
    unloadEnvFile()
  }
  try {
    site = (await runner.import<{ default?: Site }>(entry)).default
    if (!site?.start) throw new Error(`The default export of ${entry} must be site({…}).`)
    await site.server.ready
    return { site, stop }
  } catch (error) {
    await stop()
    throw error
  }
}

/** Has the app's site answer what Vite does not, and starts it anew after each edit to its code. */
export function serveInDevelopment(paths: { entry: string }): Plugin {
  let running: Promise<Running> | undefined
  let stopping: Promise<unknown> = Promise.resolve()
  let lastFailure = ''

  /** A start that fails is not kept, so the next request tries again. */
  function start(vite: ViteDevServer): Promise<Running> {
    const started = stopping.then(() => run(vite, paths.entry))
    started.then(
      () => {
        lastFailure = ''
      },
      (error: Error) => {
        if (running === started) running = undefined
        // An open page asks again and again.
        if (`${error}` !== lastFailure) vite.config.logger.error(error.stack ?? `${error}`)
        lastFailure = `${error}`
      },
    )
    return started
  }

  function stop(): Promise<unknown> {
    if (running) stopping = Promise.allSettled([running.then((old) => old.stop())])
    running = undefined
    return stopping
  }

  /** Vite's script reloads this page after the edit that mends it. */
  function errorPage({ config }: ViteDevServer, error: unknown, status: number): Response {
    const text = `${Object(error).stack ?? error}`.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
    const script = `import { createHotContext } from '${config.base}@vite/client'
      createHotContext('/').on('rubellite:restart', () => location.reload())`
    const page = `<!doctype html><title>Error</title><pre>${text}</pre><script type="module">${script}</script>`
    return new Response(page, { status, headers: { 'content-type': 'text/html; charset=utf-8' } })
  }

  async function answer(vite: ViteDevServer, request: Request): Promise<Response> {
    const template = async () => {
      const text = await readFile(join(vite.config.root, 'index.html'), 'utf8')
      return vite.transformIndexHtml('/index.html', text, new URL(request.url).pathname)
    }
    running ??= start(vite)
    return running.then(
      ({ site }) =>
        site.fetch(request, template).catch((error: Error) => {
          if (!request.signal.aborted) vite.config.logger.error(error.stack ?? `${error}`)
          return errorPage(vite, error, 500)
        }),
      // At this status, `live` tries again.
      (error: unknown) => errorPage(vite, error, 503),
    )
  }

  let restarted = (): void => {}
  return {
    name: 'rubellite:develop',
    // After Vite has added the importers of a glob to the modules that a new file changes.
    enforce: 'post',
    applyToEnvironment: ({ name }) => name === 'ssr',
    configureServer(vite) {
      restarted = () => vite.environments.client.hot.send('rubellite:restart')
      const listener = toNodeListener((request) => answer(vite, request))
      // What is returned is added after Vite's own handlers.
      return () => {
        vite.middlewares.use((request, response) => {
          // Vite has taken its base off.
          request.url = request.originalUrl
          listener(request, response)
        })
      }
    },
    hotUpdate({ modules }) {
      if (!modules.length && !lastFailure) return []
      const { moduleGraph } = this.environment
      for (const module of modules) moduleGraph.invalidateModule(module)
      void stop()
      restarted()
      return []
    },
    async closeBundle() {
      await stop()
    },
  }
}

import type { Plugin } from 'vite'
import { SOURCE, TailwindClasses } from './tailwind.js'
import { CLIENT, type Program, transformForHotReplacement } from './transform.js'

const SCRIPT = /\.[cm]?[jt]sx?$/

/**
 * A Vite plugin that replaces edited components in the running page, and keeps their state. It also
 * tells Tailwind's plugin of shorthand classes, such as `DIV.items_center`.
 *
 * @example
 * export default defineConfig({ plugins: [rubellite(), tailwindcss()] })
 */
export function rubellite(): Plugin {
  let isHot = false
  let tailwind: TailwindClasses | undefined
  return {
    name: 'rubellite',
    // After TypeScript has been stripped, and before Vite looks for `import.meta.hot`.
    enforce: 'post',
    config(_, { command, mode }) {
      isHot = command === 'serve' && mode !== 'test'
      if (!isHot) return undefined
      // Vite's scan cannot see an import that is added later, and would reload the page for it.
      // The tools are for the state that the page is in when they are first imported.
      const entries = ['rubellite', 'rubellite/devtools', CLIENT]
      const isInstalled = import.meta.url.includes('/node_modules/')
      return { optimizeDeps: { include: isInstalled ? entries : [] } }
    },
    configResolved(config) {
      const hasTailwind = config.plugins.some(({ name }) => name.startsWith('@tailwindcss/vite'))
      tailwind = hasTailwind ? new TailwindClasses(config) : undefined
    },
    // Loading comes before any transform, so the order of the two plugins does not matter.
    async load(id) {
      const [path = ''] = id.split('?')
      const sheet = path.endsWith('.css') ? await tailwind?.addTo(path) : undefined
      for (const file of sheet?.files ?? []) this.addWatchFile(file)
      return sheet?.code
    },
    // A sheet watches only the files that were there when it was loaded.
    hotUpdate({ type, file, modules }) {
      if (!tailwind || type !== 'create' || !SOURCE.test(file)) return undefined
      const { moduleGraph } = this.environment
      const sheets = [...tailwind.sheets].map((path) => moduleGraph.getModulesByFile(path) ?? [])
      return [...modules, ...sheets.flatMap((found) => [...found])]
    },
    transform(code, id, options) {
      const [path = ''] = id.split('?')
      const isOwnCode = SCRIPT.test(path) && !path.includes('/node_modules/')
      if (!isHot || options?.ssr || !isOwnCode) return undefined
      if (!/\.render\(|\b(router|context|mount)\(/.test(code)) return undefined
      // Vite's parser gives positions, which its declarations leave out in some versions.
      const hot = transformForHotReplacement(code, this.parse(code) as unknown as Program)
      // Nothing moves to another line, so the source map still holds.
      return hot === undefined ? undefined : { code: hot, map: null }
    },
  }
}

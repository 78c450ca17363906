import type { Plugin } from 'vite'
import { CLIENT, type Program, transformForHotReplacement } from './transform.js'

const SCRIPT = /\.[cm]?[jt]sx?$/

/** A Vite plugin that replaces edited components in the running page, and keeps their state. */
export function rubellite(): Plugin {
  return {
    name: 'rubellite',
    apply: (_, { command, mode }) => command === 'serve' && mode !== 'test',
    // After TypeScript has been stripped, and before Vite looks for `import.meta.hot`.
    enforce: 'post',
    config() {
      // Vite's scan cannot see an import that is added later, and would reload the page for it.
      // The tools are for the state that the page is in when they are first imported.
      const entries = ['rubellite', 'rubellite/devtools', CLIENT]
      const isInstalled = import.meta.url.includes('/node_modules/')
      return { optimizeDeps: { include: isInstalled ? entries : [] } }
    },
    transform(code, id, options) {
      const [path = ''] = id.split('?')
      const isOwnCode = SCRIPT.test(path) && !path.includes('/node_modules/')
      if (options?.ssr || !isOwnCode) return undefined
      if (!/\.render\(|\brouter\(|\bmount\(/.test(code)) return undefined
      // Vite's parser gives positions, which its declarations leave out in some versions.
      const hot = transformForHotReplacement(code, this.parse(code) as unknown as Program)
      // Nothing moves to another line, so the source map still holds.
      return hot === undefined ? undefined : { code: hot, map: null }
    },
  }
}

import { realpathSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, isAbsolute, relative, resolve } from 'node:path'
import type { Plugin } from 'vite'

/** Vite's own default, in bytes. */
const INLINE_LIMIT = 4096
const FILE_URL = /\bnew\s+URL\(\s*(['"`])([^'"`]+)\1\s*,\s*import\.meta\.url/g

/** Refuses browser code that reaches into the server's folder, or imports what only a server has. */
export function guardServerCode(paths: { folder: string }): Plugin {
  let folder: string | undefined

  function isServerFile(path: string): boolean {
    // Vite follows links, so this must too.
    folder ??= `${realpathSync(paths.folder).replaceAll('\\', '/')}/`
    return path.replaceAll('\\', '/').startsWith(folder)
  }

  function refuse(importer: string, source: string): never {
    throw new Error(
      `${relative('.', importer)} runs in the browser, but uses "${source}", which is server code. ` +
        'Use `import type` for a type, and move anything else that both sides need out of ' +
        `${relative('.', paths.folder)}.`,
    )
  }

  return {
    name: 'rubellite:server-code',
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    // A file that is inlined would leave no trace for `generateBundle` to find.
    configEnvironment(_, { build }) {
      const limit = build?.assetsInlineLimit ?? INLINE_LIMIT
      const assetsInlineLimit = (file: string, content: Buffer) =>
        !isServerFile(file) &&
        (typeof limit === 'function' ? limit(file, content) : content.length < limit)
      return { build: { assetsInlineLimit } }
    },
    async resolveId(source, importer, options) {
      // The scan for dependencies also follows imports of types.
      if (!importer || ('scan' in options && options.scan)) return null
      if (source === 'rubellite/server') refuse(importer, source)
      // Packages may name Node's modules for the case that they run there.
      if (importer.includes('/node_modules/')) return null
      // A URL that is asked for directly counts as imported by index.html. `fs.deny` refuses it.
      if (this.environment.mode === 'dev' && importer.endsWith('.html')) return null
      const resolved = await this.resolve(source, importer, options)
      // A package such as `events` may stand in for a module of Node's.
      const needsNode = isBuiltin(source) && !isAbsolute(resolved?.id ?? '')
      if (needsNode || (resolved && isServerFile(resolved.id))) refuse(importer, source)
      return resolved
    },
    // Vite copies a file that is named in this way, without resolving it.
    transform(code, id) {
      for (const [, , path = ''] of code.matchAll(FILE_URL)) {
        if (isServerFile(resolve(dirname(id), path))) refuse(id, path)
      }
    },
    // Nor does it resolve what a style's `url()` or a tag of the page names.
    generateBundle(_, bundle) {
      const copied = Object.values(bundle)
        .flatMap((output) => (output.type === 'asset' ? output.originalFileNames : []))
        .find((name) => isServerFile(resolve(this.environment.config.root, name)))
      if (!copied) return
      throw new Error(
        `A style, a tag or a URL gives the browser "${copied}", which is server code. ` +
          `Move what is public out of ${relative('.', paths.folder)}.`,
      )
    },
  }
}

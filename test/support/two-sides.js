import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { entries, root } from '../../scripts/project.js'

const LIBRARY = `
  import * as R from 'rubellite'
  import { hydrate } from 'rubellite/embed'
  import { prerender } from 'rubellite/ssr'
  export default { R, hydrate, prerender }`

const [{ text }] = buildSync({
  stdin: { contents: LIBRARY, resolveDir: join(root, 'test') },
  alias: entries,
  bundle: true,
  format: 'iife',
  globalName: 'library',
  define: { 'process.env.NODE_ENV': '"production"' },
  write: false,
}).outputFiles

/** A copy of the library that shares nothing with any other, as a server's and a browser's do not. */
export const freshLibrary = new Function(`${text}; return library.default`)

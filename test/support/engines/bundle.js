import { build } from 'esbuild'
import { entries, root } from '../../../scripts/project.js'

const bundles = new Map()

/** A file with all that it imports, as one script. It loads far sooner than its modules would. */
export function bundle(file, mode = 'development', format = 'esm') {
  const key = `${file} ${mode} ${format}`
  if (!bundles.has(key)) {
    const built = build({
      entryPoints: [file],
      absWorkingDir: root,
      alias: entries,
      bundle: true,
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      format,
      minify: mode === 'production',
      target: 'es2022',
      write: false,
    })
    bundles.set(
      key,
      built.then(({ outputFiles }) => outputFiles[0].text),
    )
  }
  return bundles.get(key)
}

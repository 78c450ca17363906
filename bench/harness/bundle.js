import { join } from 'node:path'
import { transformFileAsync } from '@babel/core'
import solidPreset from 'babel-preset-solid'
import { build } from 'esbuild'
import { alias, root } from '../../scripts/project.js'

const rubelliteSource = {
  name: 'rubellite-source',
  setup(bundler) {
    for (const { find, replacement } of alias) {
      bundler.onResolve({ filter: find }, () => ({ path: replacement }))
    }
  },
}

const solidCompiler = {
  name: 'solid-compiler',
  setup(bundler) {
    bundler.onLoad({ filter: /solid\.jsx$/ }, async ({ path }) => {
      const options = { presets: [solidPreset], babelrc: false, configFile: false }
      return { contents: (await transformFileAsync(path, options)).code }
    })
  },
}

/** A production build of a module, given as text. A readable one keeps its names and has a map. */
export async function bundle(contents, isReadable) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: join(root, 'bench') },
    outfile: join(root, 'bundle.js'),
    write: false,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    jsx: 'automatic',
    minify: !isReadable,
    sourcemap: isReadable && 'external',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [rubelliteSource, solidCompiler],
    logLevel: 'silent',
  })
  const textOf = (ending) => outputFiles.find(({ path }) => path.endsWith(ending))?.text
  return { code: textOf('.js'), map: textOf('.map') }
}

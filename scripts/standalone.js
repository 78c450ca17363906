// Bundles the core, the router and the embedding entry, with Preact, into one ES module.
// With `data`, the models are in it too.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { root } from './project.js'

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** The folders of this package and of those that went into the bundle. */
function packagesIn({ outputs }) {
  const paths = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs))
  const folders = paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
  return [root, ...[...new Set(folders)].sort().map((folder) => join(root, folder))]
}

function creditFor(folder) {
  const { name, version, license } = readManifest(folder)
  return `${name} ${version} (${license})`
}

function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))
  return `${creditFor(folder)}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`
}

/** The module's `code`, and the `licences` of all that is in it. Minified, it has no warnings. */
export async function bundleStandalone({ minify = false, data = false } = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [data ? 'src/standalone/data.ts' : 'src/standalone/index.ts'],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    define: { 'process.env.NODE_ENV': JSON.stringify(minify ? 'production' : 'development') },
    minify,
    metafile: true,
    write: false,
  })
  const packages = packagesIn(metafile)
  return {
    code: `/*! ${packages.map(creditFor).join(', ')} */\n${outputFiles[0].text}`,
    licences: packages.map(licenceOf).join(`\n${'-'.repeat(80)}\n\n`),
  }
}

// The manual's files: its pages, which are written in TypeScript with Rubellite, and their assets.
import { randomUUID } from 'node:crypto'
import { readFileSync, rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { listExamples } from '../playground/site/examples.js'
import { generated } from '../playground/site/generated.js'
import { entries, root } from '../scripts/project.js'

const BUNDLING = { absWorkingDir: root, alias: entries, bundle: true, logLevel: 'silent' }
const FOR_BROWSERS = {
  ...BUNDLING,
  define: { 'process.env.NODE_ENV': '"production"' },
  minify: true,
  write: false,
}
const FONTS = ['inter', 'jetbrains-mono']

/** Node cannot import TypeScript. The bundle lies where it finds the packages that it leaves out. */
async function importSource(path) {
  const outfile = join(root, `node_modules/.cache/manual-${randomUUID()}.mjs`)
  const forNode = { format: 'esm', platform: 'node', packages: 'external', outfile }
  try {
    await build({ ...BUNDLING, ...forNode, entryPoints: [path] })
    return await import(pathToFileURL(outfile))
  } finally {
    rmSync(outfile, { force: true })
  }
}

async function bundleAssets() {
  const { outputFiles } = await build({
    ...FOR_BROWSERS,
    entryPoints: { manual: 'site/client/main.ts', styles: 'site/styles/main.css' },
    format: 'esm',
    splitting: true,
    loader: { '.woff2': 'file' },
    outdir: 'assets',
  })
  const licenceOf = (font) =>
    readFileSync(join(root, 'node_modules/@fontsource-variable', font, 'LICENSE'))
  return [
    ...outputFiles.map(({ path, contents }) => [
      relative(root, path).replaceAll('\\', '/'),
      contents,
    ]),
    ...FONTS.map((font) => [`assets/${font}-license.txt`, licenceOf(font)]),
  ]
}

async function bundleHeadScript() {
  const { outputFiles } = await build({ ...FOR_BROWSERS, entryPoints: ['site/client/head.ts'] })
  return outputFiles[0].text
}

/**
 * Each file's maker, under its path from the top of the site. A page is made only when its maker is
 * called. `folder` is the checkout whose README and docs/ it reads.
 */
export async function loadManual(folder = root) {
  const [{ manualFiles }, assets, headScript] = await Promise.all([
    importSource('site/manual.ts'),
    bundleAssets(),
    bundleHeadScript(),
  ])
  return new Map([
    ...assets.map(([path, content]) => [`docs/${path}`, async () => content]),
    ...manualFiles({
      folder,
      headScript,
      examples: listExamples().map(({ name }) => name),
      declarations: async () => JSON.parse(await generated['generated/declarations.json']()),
    }),
  ])
}

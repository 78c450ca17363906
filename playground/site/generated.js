// The files that the page fetches after its first paint, and the examples' source pages, made from the checkout's source.
import { exec, execFile } from 'node:child_process'
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { entries, root, tsc } from '../../scripts/project.js'
import { listExamples } from './examples.js'
import { sourcePage } from './source-page.js'

/** The packages whose types the library's declarations refer to. */
const TYPED_PACKAGES = ['preact', '@preact/signals-core', '@standard-schema/spec', 'history']
const LIBRARIES = /^lib\.(es5|es20(1\d|2[0-3])(?!\.full).*|dom.*|decorators.*)\.d\.ts$/

/** What the package's build does not read. */
const NOT_BUILT_FROM = /^(\..*|bench|dist|examples|node_modules|playground|test)$/

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

async function inTemporaryFolder(block) {
  const folder = mkdtempSync(join(tmpdir(), 'rubellite-site-'))
  try {
    return await block(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

async function bundle(entry, options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify: true,
    write: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'rubellite',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^rubellite(\/|$)/ }, ({ path }) => ({ path: entries[path] })),
      },
    ],
    ...options,
  })
  return outputFiles[0].text
}

function filesIn(folder, prefix, pattern) {
  return readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => pattern.test(path))
    .map((path) => [`${prefix}/${path}`, readFileSync(join(folder, path), 'utf8')])
}

/** The text of each declaration file, under the path that it would have in a project. */
async function declarations(folder) {
  const emit = ['--noCheck', '--emitDeclarationOnly', '--outDir', folder]
  await promisify(execFile)(process.execPath, [tsc, ...emit], { cwd: root })
  const { name, type, exports } = manifest
  return Object.fromEntries([
    ['/node_modules/rubellite/package.json', JSON.stringify({ name, type, exports })],
    ...filesIn(folder, '/node_modules/rubellite/dist', /\.d\.ts$/),
    ...TYPED_PACKAGES.map((name) => `/node_modules/${name}`).flatMap((path) =>
      filesIn(join(root, path), path, /^(?!compat\/).*(\.d\.ts|package\.json)$/),
    ),
    ...filesIn(join(root, 'node_modules/typescript-5/lib'), '', LIBRARIES),
  ])
}

/** Builds and packs a copy of the package, so that the checkout's own dist/ is left alone. */
async function pack(folder) {
  for (const path of readdirSync(root).filter((name) => !NOT_BUILT_FROM.test(name))) {
    cpSync(join(root, path), join(folder, path), { recursive: true })
  }
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction')
  // In steps, since npm may be set to ignore scripts.
  await promisify(execFile)(process.execPath, ['scripts/build.js'], { cwd: folder })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }, null, 2))
  await promisify(exec)('npm pack --silent', { cwd: folder })
  return readFileSync(join(folder, `rubellite-${manifest.version}.tgz`))
}

/** Each file's maker, under its path from the playground's page. */
export const generated = {
  // Names are kept, since the library's messages and the console show them.
  'generated/sandbox.js': () =>
    bundle('playground/sandbox/main.ts', {
      define: { 'process.env.NODE_ENV': '"development"' },
      alias: { acorn: './playground/sandbox/parser.ts' },
      keepNames: true,
    }),
  'generated/parser.js': () => bundle('acorn', { globalName: 'acorn' }),
  'generated/language.js': () =>
    bundle('playground/language/worker.ts', {
      define: { 'process.env.NODE_ENV': '"production"' },
      // @typescript/vfs asks for these only when it is given a real disk.
      external: ['fs', 'path'],
    }),
  'generated/declarations.json': async () => JSON.stringify(await inTemporaryFolder(declarations)),
  // For "Download as a project". Some hosts would unzip a file whose name ends in .tgz.
  'generated/package.bin': () => inTemporaryFolder(pack),
  'generated/versions.json': async () =>
    JSON.stringify({ ...manifest.devDependencies, rubellite: manifest.version }),
  ...Object.fromEntries(
    listExamples().map((one) => [`examples/source/${one.name}.html`, async () => sourcePage(one)]),
  ),
}

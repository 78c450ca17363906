// The files that the page fetches after its first paint, made from the checkout's source.
import { execFile } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { entries, root, tsc } from '../../scripts/project.js'

/** The packages whose types the library's declarations refer to. */
const TYPED_PACKAGES = ['preact', '@preact/signals-core', '@standard-schema/spec', 'history']
const LIBRARIES = /^lib\.(es5|es20(1\d|2[0-3])(?!\.full).*|dom.*|decorators.*)\.d\.ts$/

async function bundle(entry, options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    format: 'iife',
    target: 'es2022',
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
async function declarations() {
  const folder = mkdtempSync(join(tmpdir(), 'rubellite-declarations-'))
  try {
    const emit = ['--noCheck', '--emitDeclarationOnly', '--outDir', folder]
    await promisify(execFile)(process.execPath, [tsc, ...emit], { cwd: root })
    const { name, type, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    return Object.fromEntries([
      ['/node_modules/rubellite/package.json', JSON.stringify({ name, type, exports })],
      ...filesIn(folder, '/node_modules/rubellite/dist', /\.d\.ts$/),
      ...TYPED_PACKAGES.map((name) => `/node_modules/${name}`).flatMap((path) =>
        filesIn(join(root, path), path, /^(?!compat\/).*(\.d\.ts|package\.json)$/),
      ),
      ...filesIn(join(root, 'node_modules/typescript-5/lib'), '', LIBRARIES),
    ])
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Each file's maker, under its path from the playground's page. */
export const generated = {
  // Names are kept, since the library's messages and the console show them.
  'generated/sandbox.js': () =>
    bundle('playground/sandbox/main.ts', {
      define: { 'process.env.NODE_ENV': '"development"' },
      minifyWhitespace: true,
    }),
  'generated/language.js': () =>
    bundle('playground/language/worker.ts', {
      define: { 'process.env.NODE_ENV': '"production"' },
      minifyWhitespace: true,
    }),
  'generated/declarations.json': async () => JSON.stringify(await declarations()),
}

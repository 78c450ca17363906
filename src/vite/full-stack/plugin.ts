import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Plugin, UserConfig } from 'vite'
import { describe } from '../../utils/describe.js'
import { buildBothSides } from './build.js'
import { serveInDevelopment } from './develop.js'
import { guardServerCode } from './guard.js'
import { DATABASES, SECRETS } from './private-files.js'

/** The options of `full_stack`. */
export interface FullStackOptions {
  /** The folder of the server's code, from Vite's root. `src/server` by default. */
  server?: string
}

const escapeGlob = (path: string): string => path.replace(/[()[\]{}*?!+@|]/g, '\\$&')

function entryIn(folder: string): string {
  const entry = ['main.ts', 'main.js'].map((name) => join(folder, name)).find(existsSync)
  if (entry) return entry
  throw new Error(`full_stack needs ${join(folder, 'main.ts')}, whose default export is site({…}).`)
}

/** Vite plugins that run an app's server along with its pages, and build the two as one program. */
export function full_stack(options: FullStackOptions = {}): Plugin[] {
  const { server = 'src/server', ...unknown } = options
  if (typeof server !== 'string' || Object.keys(unknown).length) {
    throw new TypeError(`full_stack takes { server: 'src/server' }, not ${describe(options)}.`)
  }
  const paths = { folder: '', entry: '' }
  const guard = guardServerCode(paths)
  const settings: Plugin = {
    name: 'rubellite:full-stack',
    config(given): UserConfig {
      paths.folder = resolve(given.root ?? '.', server).replaceAll('\\', '/')
      paths.entry = entryIn(paths.folder)
      const outDir = resolve(given.root ?? '.', given.build?.outDir ?? 'dist')
      const hidden = [DATABASES, `${escapeGlob(paths.folder)}/**`, `${escapeGlob(outDir)}/**`]
      return {
        appType: 'custom',
        server: { fs: { deny: [...SECRETS, ...hidden] }, watch: { ignored: [DATABASES] } },
        worker: { plugins: () => [guard] },
        ...buildBothSides(paths.entry, outDir),
      }
    },
  }
  // Tests import both sides at once.
  const apply: Plugin['apply'] = (_, { mode, command }) => command === 'build' || mode !== 'test'
  return [settings, guard, serveInDevelopment(paths)].map((plugin) => ({ ...plugin, apply }))
}

import { randomBytes } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { AGENTS_FILE, type App, json, pick, TOOLS, tsconfig } from './app-files.js'
import type { Files } from './files.js'

/** The build copies the project's `template` folder here. */
const TEMPLATE = fileURLToPath(new URL('../template', import.meta.url))
const TEMPLATE_TITLE = 'My app'

const DEPENDENCIES = ['@hono/node-server', 'better-auth', 'kysely', 'libsql', 'pg', 'preact']

function templateFiles(title: string): Files {
  const paths = readdirSync(TEMPLATE, { recursive: true, encoding: 'utf8' })
  const read = (path: string) => readFileSync(join(TEMPLATE, path), 'utf8')
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(TEMPLATE, path)).isFile())
      .map((path) => [path, read(path).replaceAll(TEMPLATE_TITLE, title)]),
  )
}

/** The files of a new app that has a server. */
export function fullStackFiles({ name, title, tarball, versions }: App): Files {
  return {
    ...templateFiles(title),
    ...AGENTS_FILE,
    'package.json': json({
      name,
      private: true,
      type: 'module',
      engines: { node: '>=20.19' },
      scripts: {
        dev: 'vite',
        build: 'tsc && vite build',
        // Without exec, npm's shell would keep SIGTERM from the server. Windows has no exec.
        start: 'exec node dist/server/start.mjs || node dist/server/start.mjs',
        test: 'vitest run',
      },
      dependencies: { ...pick(versions, DEPENDENCIES), rubellite: `file:${tarball}` },
      devDependencies: pick(versions, [...TOOLS, '@types/node'].sort()),
    }),
    'tsconfig.json': tsconfig(['node', 'vite/client']),
    '.gitignore': 'node_modules/\ndist/\n.env\n*.db\n*.db-*\n',
    '.env': `BETTER_AUTH_SECRET=${randomBytes(32).toString('base64url')}\n`,
  }
}

import { createRequire } from 'node:module'

export type Libsql = import('kysely').SqliteDatabase & { exec(sql: string): void }

interface Peers {
  kysely: typeof import('kysely')
  libsql: new (path: string) => Libsql
  pg: typeof import('pg')
  '@hono/node-server': typeof import('@hono/node-server')
}

const loaded: Partial<Peers> = {}

/** Loads an optional peer at its first use. `install` is all that its caller needs. */
export function peer<Name extends keyof Peers>(name: Name, install: string = name): Peers[Name] {
  const known = loaded[name]
  if (known) return known
  const require = createRequire(import.meta.url)
  try {
    require.resolve(name)
  } catch (cause) {
    throw new Error(`rubellite/server needs ${name}. Run: npm install ${install}`, { cause })
  }
  const module: Peers[Name] = require(name)
  loaded[name] = module
  return module
}

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = join(fileURLToPath(import.meta.url), '../..')

/** By path, since the aliased TypeScript 5 claims `.bin/tsc` too. */
export const tsc = join(root, 'node_modules/typescript/bin/tsc')

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

/** The source file of each entry that the compiler builds: `rubellite` is `src/index.ts`. */
export const entries = Object.fromEntries(
  Object.entries(exports)
    .filter(([, { default: file }]) => file?.endsWith('/index.js'))
    .map(([path, { default: file }]) => [
      `rubellite${path.slice(1)}`,
      join(root, file.replace('dist', 'src').replace(/js$/, 'ts')),
    ]),
)

/** Lets examples and tests import the package by name, and get its source. */
export const alias = Object.entries(entries).map(([name, replacement]) => ({
  find: new RegExp(`^${name}$`),
  replacement,
}))

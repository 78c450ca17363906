import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../scripts/project.js'

const page = readFileSync(join(root, 'docs/architecture.md'), 'utf8')
const files = readdirSync(join(root, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => `/${path.replaceAll('\\', '/')}`)

test('every source file that the architecture page names exists', () => {
  const named = [...page.matchAll(/`([\w/-]+\.ts)`/g)].map(([, path]) => `/${path}`)
  expect(named).toContain('/dsl/view.ts')
  expect(named.filter((path) => !files.some((file) => file.endsWith(path)))).toEqual([])
})

test('it lists each of Preact’s private fields that the source uses', () => {
  const source = files.map((file) => readFileSync(join(root, 'src', file), 'utf8')).join('\n')
  const used = new Set(source.match(/\b__[a-zA-Z]\b/g))
  expect(used).toContain('__k')
  expect([...used].filter((name) => !page.includes(`${name}\``))).toEqual([])
})

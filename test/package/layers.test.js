import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import ts from 'typescript-5'
import { expect, test } from 'vitest'
import { root } from '../../scripts/project.js'

const TOOLS = ['cli', 'devtools', 'testing', 'vite']

/** The parts of src/, lowest first. `index` is the main entry. */
const LAYERS = [
  ['utils'],
  ['params'],
  ['state'],
  ['operations'],
  ['dsl'],
  ['components'],
  ['index'],
  ['router'],
  ['embed', 'hydration', 'ssr'],
  ['data'],
  ['standalone'],
  ['server'],
  TOOLS,
]

const partOf = (path) => path.split(/[/.]/)[0]
const heightOf = (part) => LAYERS.findIndex((layer) => layer.includes(part))

/** What is wrong with one import, if anything. `file` is relative to src/. */
function faultOf(file, specifier) {
  const from = partOf(file)
  if (specifier.startsWith('preact/compat')) return 'changes every Preact tree on the page'
  if (/^rubellite\b/.test(specifier)) return 'goes around the layers'
  if (/^preact\b/.test(specifier) && heightOf(from) < heightOf('dsl')) return 'is for dsl and above'
  if (!specifier.startsWith('.')) return undefined
  const to = partOf(posix.join(posix.dirname(file), specifier))
  if (heightOf(to) < 0) return 'is in no layer'
  if (heightOf(to) > heightOf(from)) return 'is in a higher layer'
  return to !== from && TOOLS.includes(to) ? 'is a tool' : undefined
}

const files = readdirSync(join(root, 'src'), { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.replaceAll('\\', '/'))

test('every file is in a layer', () => {
  expect(files).toContain('index.ts')
  expect(files.filter((file) => heightOf(partOf(file)) < 0)).toEqual([])
})

test('imports point down the layers', () => {
  const faults = files.flatMap((file) =>
    ts
      .preProcessFile(readFileSync(join(root, 'src', file), 'utf8'))
      .importedFiles.filter(({ fileName }) => faultOf(file, fileName))
      .map(({ fileName }) => `${file}: ${fileName} ${faultOf(file, fileName)}`),
  )
  expect(faults).toEqual([])
})

test.each([
  ['state/store.ts', '../dsl/view.js'],
  ['dsl/types/tags.ts', '../../index.js'],
  ['ssr/index.ts', '../data/index.js'],
  ['cli/main.ts', '../vite/index.js'],
  ['data/index.ts', '../../test/support/page.js'],
  ['state/store.ts', 'preact'],
  ['router/index.ts', 'preact/compat'],
])('%s may not import %s', (file, specifier) => {
  expect(faultOf(file, specifier)).toBeDefined()
})

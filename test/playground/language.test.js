// @vitest-environment node
import { beforeAll, expect, test } from 'vitest'
import { format } from '../../playground/editor/format.js'
import { LanguageService } from '../../playground/language/service.js'
import { generated } from '../../playground/site/generated.js'
import { solve } from '../../playground/tour/solve.js'
import { STEPS } from '../../playground/tour/tour.js'

let service
beforeAll(async () => {
  service = new LanguageService(JSON.parse(await generated['generated/declarations.json']()))
  service.problems({ 'main.ts': "import { DIV } from 'rubellite'\nDIV()" })
}, 180_000)

const problemsIn = (files) =>
  Object.entries(service.problems(files)).flatMap(([file, problems]) =>
    problems.map(
      ({ from, to, message }) => `${file}, at ${files[file].slice(from, to)}: ${message}`,
    ),
  )

test.each(STEPS)('the solution of $id edits one place at a time, and has no type error', (step) => {
  const code = Object.values(step.files).join()
  for (const [before] of step.solution.edits) expect(code.split(before), before).toHaveLength(2)
  expect(problemsIn(solve(step))).toEqual([])
})

test('types cross files, and follow as files change, come and go', () => {
  const main = {
    'main.ts': "import { size } from './lib/size.js'\nimport './a.css'\nsize.toFixed()",
    'a.css': '',
  }
  expect(problemsIn({ ...main, 'lib/size.ts': 'export const size = 1' })).toEqual([])
  expect(problemsIn({ ...main, 'lib/size.ts': 'export const size: string = 1' })).toEqual([
    expect.stringMatching(/^main.ts, at toFixed: /),
    expect.stringMatching(/^lib\/size.ts, at size: /),
  ])
  expect(problemsIn(main)).toEqual([expect.stringContaining('The files are main.ts, a.css.')])
  expect(problemsIn({ ...main, 'lib/size.ts': '' })).toEqual([
    expect.stringContaining('no exported member'),
  ])
  expect(problemsIn({ ...main, 'lib/size.ts': 'export const size = 2' })).toEqual([])
})

test('a name from another file is offered with its import', () => {
  const source = {
    file: 'main.ts',
    files: { 'main.ts': 'Gemst', 'gem.ts': 'export const Gemstone = 1' },
  }
  const suggestion = service.suggest(source, 5).suggestions.find(({ name }) => name === 'Gemstone')
  expect(service.explain(source, 5, suggestion).edits[0].insert).toContain("from './gem.ts'")
})

test.each([
  ["import * as a from 'rubellite/server'", 'needs Node'],
  ["import 'rubellite/testing'", 'needs Node'],
  ["export * from 'rubellite/standalone'", 'The playground has'],
  ["await import('history')", 'The playground has'],
  ["import 'react'", 'The playground has'],
  ["import { prerender } from 'rubellite/ssr'", undefined],
  ["import type { Server } from 'rubellite/server'", undefined],
  ["import a from 'https://example.com/a.js'", undefined],
])('%s is a type error only if the preview refuses it', (code, reason) => {
  expect(problemsIn({ 'main.ts': code })).toEqual(reason ? [expect.stringContaining(reason)] : [])
})

test('formatting keeps the caret on its word', async () => {
  const { code, caret } = await format('a.ts', 'const a:Array<string>=["x"];f( <any>a,last )', 38)
  expect(code).toBe("const a: Array<string> = ['x']\nf(<any>a, last)\n")
  expect(code.slice(caret)).toBe('last)\n')
  expect((await format('a.css', 'a{color:red}', 0)).code).toBe('a {\n  color: red;\n}\n')
})

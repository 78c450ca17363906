// @vitest-environment node
import { expect, test } from 'vitest'
import { compile } from '../../playground/preview/compile.js'

/** Runs the compiled code with a guard that allows so many ticks, and gives its variables. */
function run(source, allowed = 1000) {
  let left = allowed
  let variables
  const hooks = {
    begin: (given) => {
      variables = given
    },
    check: (made) => made,
    throwing: (value) => value,
    tick(line) {
      if (left-- <= 0) throw new Error(`stopped at ${line}`)
    },
  }
  new Function('__playground', compile({ 'main.ts': source }).modules['main.ts'])(hooks)
  return variables
}

test.each([
  'for (;;) {}',
  'for (;;);',
  'while (true) continue',
  'do 1; while (true)',
  'outer: for (;;) for (const x of [1]) continue outer',
  'for (;;) try { for (;;) {} } catch {}',
  'const list = [1]; for (const item of list) list.push(item)',
])('%s is stopped at its line', (loop) => {
  expect(() => run(`interface A {\n  a: 1\n}\n${loop}`)).toThrow('stopped at 4')
})

test('runaway recursion is stopped', () => {
  expect(() => run('const f = (n) => (n ? f(n - 1) + f(n - 1) : 1); f(40)')).toThrow('stopped')
})

test.each([
  ['const result = (() => ({ a: 1 }))().a', 1],
  ['const result = ((a) => (b) => a + b)(1)(2)', 3],
  ['let result = 0; for (let i = 0; i < 2; i++) for (let j = 0; j < 3; j++) result++', 6],
  ['let result = 0; if (result) while (false) result++\nelse result = 5', 5],
  ['let result; for (const n of [4]) result = () => n\nresult = result()', 4],
  ['let result = 0; for (const f of [() => 2]) (() => {})(result = f())', 2],
  ['let result = 0; do{result++}while(result < 3)', 3],
  [
    'class A { constructor(readonly n: number) {} }\nclass B extends A { x = 1; constructor() { super(8) } }\nconst result = new B().n',
    8,
  ],
  [
    'const F = (n) => n + 1, G = () => F(F(1)); let result; for (const n of [1]) result = G()\nF(0)',
    3,
  ],
  ['const F = () => 9; let result; try { for (;;) throw F() } catch (n) { result = n }', 9],
  ["let result; try { throw'a', 'b' } catch (text) { result = text }", 'b'],
  ['const F = undefined; const result = F?.().a ?? 7', 7],
  ['enum Size { S, M }\nconst { a: [result] } = { a: [Size.M] }', 1],
])('guards leave %s as it means', (source, result) => {
  expect(run(source).result).toBe(result)
})

test.each([
  ['type A = 1\n\nconst a = (', 'SyntaxError', 3],
  ['f(({ a }) =>\n  g(\n    (b: number) => b,\n    c d,\n  ),\n)', "Unexpected 'd'", 4],
  ['f((a: number, b): void => {\n  a\n  if (a {}\n})', 'SyntaxError', 3],
  ['f(async () => {\n  a\n  g(1 +)\n})', 'SyntaxError', 3],
  ['f((\n  a: number,\n) => {\n  g(1 +)\n})', 'SyntaxError', 4],
  ["f(() =>\n  g(\n    'open,\n    'next',\n  ))", 'SyntaxError', 3],
  ["g(\n  'open,\n  'next',\n)", 'SyntaxError', 2],
  ['const a = 1\nconst a = 2', 'already been declared', 2],
  ["import { server } from 'rubellite/server'\nserver()", 'needs Node', 1],
  ["\nawait import('./gone.js')", 'The files are main.ts', 2],
  ["import '../main.js'", 'Cannot import', 1],
  ["\nimport { h } from 'react'\nh()", "Cannot import 'react'", 2],
])('%j is refused at its line', (source, error, line) => {
  expect(compile({ 'main.ts': source })).toEqual({
    error: expect.stringContaining(error),
    file: 'main.ts',
    line,
  })
})

test('imports lead to files, however they are spelt, and no other file matters', () => {
  const { modules } = compile({
    'main.ts':
      "import './a.js'\nexport * from './views'\nimport(`./é.ts`)\nimport type { T } from './types'",
    'a.ts': "import './main'",
    'é.ts': '',
    'views/index.ts': "import '../style.css'\nimport './card.js'",
    'views/card.ts': "import '.'",
    'style.css': 'a { content: "`" }',
    'types.ts': 'export type T = 1',
    'unused.ts': 'const = (',
  })
  expect(Object.keys(modules).sort()).toEqual([
    'a.ts',
    'main.ts',
    'style.css',
    'views/card.ts',
    'views/index.ts',
    'é.ts',
  ])
})

test.each([
  ['\nconst a = (', { error: expect.stringContaining('SyntaxError'), file: 'a.ts', line: 2 }],
  ['export const b = 1', { error: "'a.ts' has no export named 'a'", file: 'main.ts', line: 2 }],
  [
    "\n\nexport { b as a } from './main.js'",
    { error: "'main.ts' has no export named 'b'", file: 'a.ts', line: 3 },
  ],
  ['export const { x: [a] } = { x: [1] }', { imports: [], modules: expect.anything() }],
  ['export enum a { b }', { imports: [], modules: expect.anything() }],
  ["export * from 'rubellite'", { imports: [], modules: expect.anything() }],
])('an import of a file with %j is checked', (other, outcome) => {
  expect(compile({ 'main.ts': "\nimport { a } from './a.js'\na()", 'a.ts': other })).toEqual(
    outcome,
  )
})

test.each([
  ["\nmount(<h1>a</h1>, '#app')", /JSX is not compiled/],
  ['\nconst App = () => <Card title="a" />', /JSX is not compiled/],
  ['const App = () => (\n  <div className="a">\n    <b>a</b>\n  </div>\n)', /JSX is not compiled/],
  ["const a = '<b>a</b>'\nconst b = (", /Unexpected/],
  ['const a = <string>b\nconst c = (', /Unexpected/],
])('the fault in %j is named', (code, cause) => {
  expect(compile({ 'main.ts': code })).toMatchObject({
    error: expect.stringMatching(cause),
    line: 2,
  })
})

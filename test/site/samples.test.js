// @vitest-environment node
import { expect, test } from 'vitest'
import { programOfFile, programOfSample } from '../../site/pages/samples.js'

const IMPORT = "import { P } from 'rubellite'\n\n"
const WITH_MOUNT = "import { P, mount } from 'rubellite'\n\n"

test.each([
  [`${WITH_MOUNT}mount(P('a'), '#app')`, `${WITH_MOUNT}mount(P('a'), '#app')`],
  [`${IMPORT}P.note('a').on('click', f)`, `${WITH_MOUNT}mount(P.note('a').on('click', f), '#app')`],
  [`${IMPORT}P('a')\nP('b')`, `${WITH_MOUNT}mount([\n  P('a'),\n  P('b'),\n], '#app')`],
  ['console.log(1)', 'console.log(1)'],
])('%j opens as a program that shows something', (sample, code) => {
  expect(programOfSample(sample)).toEqual({ 'main.ts': `${code}\n` })
})

test.each([
  ['shows nothing', `${IMPORT}export const note = P('a')`],
  ['removes what it shows', `${WITH_MOUNT}mount(P('a'), '#app').unmount()`],
  ['has a stand-in', `${IMPORT}declare const name: string\nP(name)`],
  ['needs a server', `${IMPORT}connect(live())\nP('a')`],
  ['needs Node', "import { server } from 'rubellite/server'\nconsole.log(server)"],
  ['needs a package', "import { z } from 'zod'\nconsole.log(z)"],
  ['needs another host', "import z from 'https://cdn.example/z.js'\nconsole.log(z)"],
])('a sample that %s is not offered', (_, sample) => {
  expect(programOfSample(sample)).toBeUndefined()
})

test('a file of an app is offered once the main file leads to it', () => {
  const files = { 'main.ts': "import './app.js'", 'app.ts': '', 'other.ts': '' }
  expect(programOfFile('app.ts', files)).toEqual({ 'main.ts': "import './app.js'", 'app.ts': '' })
  expect(programOfFile('other.ts', files)).toBeUndefined()
  expect(programOfFile('main.ts', { 'main.ts': "import './app.js'" })).toBeUndefined()
})

// @vitest-environment node
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { runCommand } from '../../src/cli/run-command.js'

let app

beforeEach(() => {
  app = mkdtempSync(join(tmpdir(), 'rubellite-cli-'))
  writeFileSync(join(app, 'package.json'), '{}')
})

afterEach(() => rmSync(app, { recursive: true }))

test.each([
  [[], 'rubellite COMMAND'],
  [['new', '--help'], 'rubellite new DIR'],
  [['generate', 'component', 'Card', '-h'], 'rubellite generate component NAME'],
])('%j prints help, and writes nothing', (args, usage) => {
  expect([runCommand(args, app), readdirSync(app)]).toEqual([
    expect.stringContaining(`Usage: ${usage}`),
    ['package.json'],
  ])
})

test.each([
  [['make'], 'no command "make"'],
  [['new'], 'new needs one folder'],
  [['new', 'app', '--force'], 'no option --force'],
  [['new', 'my app'], '"my app" cannot name an npm package'],
  [['new', "x');f('"], 'cannot name an npm package'],
  [['new', 'rubellite'], 'that uses Rubellite'],
  [['new', '.'], 'is not empty'],
  [['new', 'package.json'], 'is a file'],
  [['generate', 'model', 'Todo'], 'not a "model"'],
  [['generate', 'component', '../Card'], '"../Card" cannot name a component'],
  [['generate', 'component', '2Up'], 'Start with a letter'],
  [['generate', 'component', 'DIV'], 'name of a tag'],
  [['generate', 'component', 'string'], 'or a type'],
])('%j is refused, and writes nothing', (args, message) => {
  expect(() => runCommand(args, app)).toThrow(message)
  expect(readdirSync(app)).toEqual(['package.json'])
})

test.each([
  ['user_card', 'user-card', 'UserCard'],
  ['user-card', 'user-card', 'UserCard'],
  ['URLField', 'url-field', 'URLField'],
])('generates %s from anywhere in the app', (given, file, name) => {
  mkdirSync(join(app, 'src'))
  runCommand(['generate', 'component', given], join(app, 'src'))
  expect(readdirSync(join(app, 'src/components'))).toEqual([`${file}.test.ts`, `${file}.ts`])
  expect(readFileSync(join(app, `src/components/${file}.ts`), 'utf8')).toContain(
    `export const ${name} =`,
  )
})

test('writes neither file if one is there', () => {
  mkdirSync(join(app, 'src/components'), { recursive: true })
  writeFileSync(join(app, 'src/components/card.test.ts'), 'mine')
  expect(() => runCommand(['generate', 'component', 'Card'], app)).toThrow(
    'card.test.ts is there already',
  )
  expect(readdirSync(join(app, 'src/components'))).toEqual(['card.test.ts'])
})

import { join } from 'node:path'
import ts from 'typescript-5'
import { afterAll, describe, expect, test } from 'vitest'
import { entries } from '../../scripts/project.js'
import { createApp } from './support/app.js'
import { createProgram, toProblem } from './support/compilers.js'

const app = createApp()
afterAll(app.remove)

const names = Object.keys(entries)
app.write('all.ts', names.map((name, index) => `import * as _${index} from '${name}'`).join('\n'))
const program = createProgram(app, ['all.ts'], { skipLibCheck: false })
const checker = program.getTypeChecker()
const imports = program.getSourceFile(join(app.folder, 'all.ts')).statements
const ourFiles = program
  .getSourceFiles()
  .filter(({ fileName }) => fileName.includes('/node_modules/rubellite/'))

function placesOfAny(file, node = file) {
  if (node.kind !== ts.SyntaxKind.AnyKeyword) {
    return node.getChildren(file).flatMap((child) => placesOfAny(file, child))
  }
  return [`${file.fileName}:${file.getLineAndCharacterOfPosition(node.pos).line + 1}`]
}

const hasDoc = (symbol) => symbol.getDocumentationComment(checker).length > 0

/** The members of a class or interface that users see. */
function membersOf(symbol) {
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return []
  const isPublic = (node) =>
    ourFiles.includes(node.getSourceFile()) &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private)
  return checker
    .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
    .filter(({ name }) => /^[a-z]/i.test(name) && name !== 'name')
    .filter(({ declarations }) => declarations?.some(isPublic))
}

test('the declarations compile without skipLibCheck', () => {
  expect(ourFiles.length).toBeGreaterThan(names.length)
  const diagnostics = ourFiles.flatMap((file) => program.getSemanticDiagnostics(file))
  expect(diagnostics.map((diagnostic) => toProblem(app, diagnostic))).toEqual([])
})

test('no declaration says `any`', () => {
  expect(placesOfAny(ts.createSourceFile('a.ts', 'let a: any[]', 99))).toEqual(['a.ts:1'])
  expect(ourFiles.flatMap((file) => placesOfAny(file))).toEqual([])
})

function exportsOf(name) {
  const entry = checker.getSymbolAtLocation(imports[names.indexOf(name)].moduleSpecifier)
  return checker.getExportsOfModule(entry).map((exported) => {
    const isAlias = exported.flags & ts.SymbolFlags.Alias
    return [exported.name, isAlias ? checker.getAliasedSymbol(exported) : exported]
  })
}

test.each([
  ['rubellite', 'component mount each Try Head context native operation'],
  ['rubellite', 'observable computed watch resource Store'],
  ['rubellite/router', 'router route Link'],
  ['rubellite/data', 'model'],
  ['rubellite/ssr', 'prerender'],
  ['rubellite/embed', 'hydrate'],
  ['rubellite/testing', 'mount'],
  ['rubellite/vite', 'rubellite'],
])('in %s, these have an example: %s', (entry, main) => {
  const withExample = exportsOf(entry)
    .filter(([, symbol]) => symbol.getJsDocTags(checker).some(({ name }) => name === 'example'))
    .map(([name]) => name)
  expect(withExample).toEqual(expect.arrayContaining(main.split(' ')))
})

describe.each(names)('%s', (name) => {
  test('every public name has a JSDoc', () => {
    const undocumented = exportsOf(name).flatMap(([exported, symbol]) => {
      // What an entry passes on from another package is documented there.
      if (!symbol.declarations.some((node) => ourFiles.includes(node.getSourceFile()))) return []
      const members = membersOf(symbol).filter((member) => !hasDoc(member))
      return [
        ...(hasDoc(symbol) ? [] : [exported]),
        ...members.map((member) => `${exported}.${member.name}`),
      ]
    })
    expect(undocumented).toEqual([])
  })
})

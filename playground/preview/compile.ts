import { type AnyNode, type Program, parse } from 'acorn'
import { full } from 'acorn-walk'
import MagicString from 'magic-string'
import { transform } from 'sucrase'
import { namesIn, parseInput } from '../../src/devtools/console/syntax.js'
import { HOOKS, type ImportedName, MODULE_NAMES, type Script } from '../sandbox/protocol.js'
import { type Failure, toFailure } from './syntax-error.js'

const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/

/**
 * Has each turn of a loop, and each call of a function, look at the clock. No line moves.
 * A result passes through an array, since WebKit leaves the line of a tail call out of stacks.
 */
function addGuards(text: MagicString, program: Program): void {
  full(program, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) {
      text.prependRight(node.argument.start, '[(').appendLeft(node.argument.end, ')][0]')
    }
    const isLoop = LOOP.test(node.type)
    if (!('body' in node) || !(isLoop || node.type.includes('Function'))) return
    // A loop's or a function's body is one node.
    const body = node.body as AnyNode
    const tick = `${HOOKS}.tick(${isLoop ? (node.loc?.start.line ?? '') : ''})`
    if (body.type === 'BlockStatement') text.prependLeft(body.start + 1, `${tick};`)
    else if (isLoop) text.prependRight(body.start, `{${tick};`).appendLeft(body.end, '}')
    else text.prependRight(body.start, `[${tick},(`).appendLeft(body.end, ')][1]')
  })
}

/** Has what may be a component's element checked on the line that makes it. */
function addChecks(text: MagicString, program: Program): void {
  full(program, (node) => {
    if (node.type !== 'CallExpression' || node.optional) return
    if (node.callee.type !== 'Identifier' || !/^[A-Z]/.test(node.callee.name)) return
    text.prependRight(node.start, `${HOOKS}.check(`).appendLeft(node.end, ')')
  })
}

function variablesOf(node: AnyNode): string[] {
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local.name)
  return namesIn(node.type === 'ExportNamedDeclaration' ? node.declaration : node)
}

/** Hands the module's variables to the console. */
function prelude({ body }: Program): string {
  const accessors = [...new Set(body.flatMap(variablesOf))].map(
    (name) => `get ${name}(){return ${name}},set ${name}(${name}_){${name}=${name}_}`,
  )
  return `${HOOKS}.begin({${accessors}});`
}

function findUnknownImport({ body }: Program): Failure | undefined {
  for (const node of body) {
    const name = 'source' in node ? node.source?.value : undefined
    if (typeof name !== 'string' || /^https?:\/\//.test(name)) continue
    if (MODULE_NAMES.some((known) => known === name)) continue
    const error = `Cannot import '${name}'. The playground has ${MODULE_NAMES.join(', ')}.`
    return { error, line: node.loc?.start.line }
  }
  return undefined
}

function importedNames({ body }: Program): ImportedName[] {
  return body.flatMap((node) => {
    if (node.type !== 'ImportDeclaration') return []
    return node.specifiers.flatMap((one) => {
      if (one.type === 'ImportNamespaceSpecifier') return []
      const id = one.type === 'ImportSpecifier' ? one.imported : undefined
      const name = id?.type === 'Identifier' ? id.name : `${id?.value ?? 'default'}`
      return { name, from: `${node.source.value}`, line: one.loc?.start.line }
    })
  })
}

/** TypeScript as a guarded JavaScript module, line for line. */
export function compile(source: string): Script | Failure {
  try {
    const { code } = transform(source, { transforms: ['typescript'], disableESTransforms: true })
    const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true })
    const text = new MagicString(code)
    addChecks(text, program)
    addGuards(text, program)
    return (
      findUnknownImport(program) ?? {
        code: prelude(program) + text,
        imports: importedNames(program),
      }
    )
  } catch (error) {
    return toFailure(error, source)
  }
}

/** The console's input with guards. If it does not parse, the console will say why. */
export function guardInput(input: string): string {
  try {
    const text = new MagicString(input)
    addGuards(text, parseInput(input))
    return text.toString()
  } catch {
    return input
  }
}

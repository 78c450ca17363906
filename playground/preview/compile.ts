import { type AnyNode, type Program, parse } from 'acorn'
import { full } from 'acorn-walk'
import MagicString from 'magic-string'
import { transform } from 'sucrase'
import { namesIn, parseInput } from '../../src/devtools/console/syntax.js'
import { type Files, isStyleSheet, MAIN } from '../program/files.js'
import { HOOKS, type Script } from '../sandbox/protocol.js'
import { exportsOf, type Links, link } from './link.js'
import { type Failure, toFailure } from './syntax-error.js'

const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/

/**
 * Has each turn of a loop, and each call of a function, look at the clock. No line moves.
 * A result passes through an array, since WebKit leaves the line of a tail call out of stacks.
 */
function addGuards(text: MagicString, program: Program, file?: string): void {
  full(program, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) {
      text.prependRight(node.argument.start, '[(').appendLeft(node.argument.end, ')][0]')
    }
    const isLoop = LOOP.test(node.type)
    if (!('body' in node) || !(isLoop || node.type.includes('Function'))) return
    // A loop's or a function's body is one node.
    const body = node.body as AnyNode
    const place = isLoop && file ? `${node.loc?.start.line},${JSON.stringify(file)}` : ''
    const tick = `${HOOKS}.tick(${place})`
    if (body.type === 'BlockStatement') text.prependLeft(body.start + 1, `${tick};`)
    else if (isLoop) text.prependRight(body.start, `{${tick};`).appendLeft(body.end, '}')
    else text.prependRight(body.start, `[${tick},(`).appendLeft(body.end, ')][1]')
  })
}

/** Has what may be a component's element checked on the line that makes it, and a throw noted. */
function addChecks(text: MagicString, program: Program): void {
  full(program, (node) => {
    if (node.type === 'ThrowStatement') {
      text
        .prependRight(node.argument.start, ` ${HOOKS}.throwing((`)
        .appendLeft(node.argument.end, '))')
    }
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

interface Module extends Links {
  code: string
  /** Missing where they cannot all be known. */
  exports?: string[] | undefined
}

/** TypeScript as a guarded JavaScript module, line for line. A style sheet adds itself to the page. */
function compileFile(file: string, files: Files): Module | Failure {
  const source = files[file] ?? ''
  if (isStyleSheet(file)) {
    const code = `document.head.appendChild(document.createElement('style')).append(${JSON.stringify(source)})`
    return { code, needs: [], imports: [], exports: [] }
  }
  try {
    const { code } = transform(source, { transforms: ['typescript'], disableESTransforms: true })
    const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true })
    const text = new MagicString(code)
    const links = link(text, program, file, files)
    if ('error' in links) return links
    addChecks(text, program)
    addGuards(text, program, file)
    return { ...links, code: prelude(program) + text, exports: exportsOf(program) }
  } catch (error) {
    return toFailure(error, source)
  }
}

/** Compiles the main file and those that it leads to. A fault in any other does not matter yet. */
export function compile(files: Files): Script | Failure {
  const compiled = new Map<string, Module>()
  const wanted = new Set([MAIN])
  for (const file of wanted) {
    const module = compileFile(file, files)
    if ('error' in module) return { ...module, file }
    compiled.set(file, module)
    for (const other of module.needs) wanted.add(other)
  }
  const imports = [...compiled.values()].flatMap((module) => module.imports)
  // Browsers would say so themselves, but not all with the place.
  for (const { name, from, ...place } of imports) {
    if (compiled.get(from)?.exports?.includes(name) !== false) continue
    return { error: `'${from}' has no export named '${name}'`, ...place }
  }
  return {
    modules: Object.fromEntries(Array.from(compiled, ([file, { code }]) => [file, code])),
    imports: imports.filter(({ from }) => !compiled.has(from)),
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

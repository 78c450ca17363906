import { createHash } from 'node:crypto'

export const CLIENT = 'rubellite/vite/client'

/** As much of a syntax tree as is read here. */
interface Node {
  type: string
  start: number
  end: number
  name?: string
  kind?: string
  id?: Node
  init?: Node | null
  callee?: Node
  property?: Node
  expression?: Node
  declaration?: Node | null
  declarations?: Node[]
}

export interface Program {
  body: Node[]
}

interface Binding {
  name: string
  value: Node
}

/** The constants, and the default export, whose values a statement makes by a call, `new` or `class`. */
function bindingsOf(statement: Node): Binding[] {
  const { kind, declarations = [] } = statement.declaration ?? statement
  const bindings =
    statement.type === 'ExportDefaultDeclaration'
      ? [{ name: 'default', value: statement.declaration }]
      : declarations.map(({ id, init }) => ({ name: kind === 'const' && id?.name, value: init }))
  return bindings.flatMap(({ name, value }) =>
    name && (value?.callee || value?.type === 'ClassExpression') ? [{ name, value }] : [],
  )
}

const endsInRender = ({ value }: Binding): boolean => value.callee?.property?.name === 'render'
const calls = (node: Node | undefined, name: string): boolean => node?.callee?.name === name
const digest = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16)

/** Has the client choose the values that a statement declares. Nothing before the statement moves. */
function passThroughClient(code: string, statement: Node): string {
  const keep = (name: string, value: string): string =>
    `__rubellite.keep(${JSON.stringify(name)}, ${value})`
  const { type, id } = statement.declaration ?? statement
  // A store that is kept must stay an instance of the class that the new code names.
  if (type === 'ClassDeclaration' && id?.name) {
    const { end } = statement
    return `${code.slice(0, end)};${id.name} = ${keep(id.name, id.name)};${code.slice(end)}`
  }
  return bindingsOf(statement).reduceRight(
    (text, { name, value: { start, end } }) =>
      // As a property, a class without a name of its own still gets the constant's.
      text.slice(0, start) +
      keep(name, `{ ${name}: ${text.slice(start, end)} }.${name}`) +
      text.slice(end),
    code,
  )
}

/**
 * Passes each top-level value of a module through the client, which decides what to keep of the last
 * version. Gives nothing for a module that neither declares nor mounts anything to show.
 */
export function transformForHotReplacement(code: string, { body }: Program): string | undefined {
  const bindings = body.flatMap(bindingsOf)
  const showsAnything =
    bindings.some(endsInRender) ||
    bindings.some(({ value }) => calls(value, 'router') || calls(value, 'context')) ||
    body.some(({ expression }) => calls(expression, 'mount'))
  if (!showsAnything) return undefined

  const others = body.filter(
    (one) => one.type !== 'ImportDeclaration' && !bindingsOf(one).some(endsInRender),
  )
  // A statement such as `cart.receives(…)` would act a second time on a value that was kept.
  const hasEffects = others.some(({ expression }) => expression && !calls(expression, 'mount'))
  const rest = hasEffects ? code : others.map(({ start, end }) => code.slice(start, end)).join('\n')
  const versions = [code, rest].map(digest)

  const output = body.reduceRight(passThroughClient, code)
  // Vite finds out which modules take updates by looking for this very call of `accept`.
  // It comes first, so that a version that throws still takes the edit that mends it.
  return (
    `import { hot_module as __rubellite_module } from '${CLIENT}'; ` +
    `const __rubellite = __rubellite_module(import.meta.hot, ...${JSON.stringify(versions)}); ` +
    `import.meta.hot?.accept((next) => __rubellite.accept(next)); ${output}\n` +
    `;import(/* @vite-ignore */ import.meta.url).then(__rubellite.exported, () => {})\n`
  )
}

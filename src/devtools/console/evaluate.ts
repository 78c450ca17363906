import type { AnyNode } from 'acorn'
import { inspect } from './inspect.js'
import type { LogEntry } from './log.js'
import { namesIn, parseInput, preferObject } from './syntax.js'

/**
 * Turns input into the body of an async function. Its declarations become assignments to `names`,
 * so that they outlive it. Its last value comes back in an array, so that a promise stays a promise.
 */
function rewrite(code: string): { body: string; names: string[] } {
  const statements = parseInput(code).body.filter(({ type }) => type !== 'EmptyStatement')
  const textOf = ({ start, end }: AnyNode): string => code.slice(start, end)
  const hoisted: string[] = []
  const lines = statements.flatMap((node) => {
    if (node.type === 'VariableDeclaration') {
      return node.declarations.map((one) => `(${textOf(one)}${one.init ? '' : ' = undefined'})`)
    }
    if (node.type === 'ClassDeclaration') return `${node.id.name} = ${textOf(node)}`
    if (node.type === 'FunctionDeclaration') {
      hoisted.push(`${node.id.name} = ${textOf(node)}`)
      return []
    }
    const isResult = node.type === 'ExpressionStatement' && node === statements.at(-1)
    return isResult ? `return [(${textOf(node.expression)})]` : textOf(node)
  })
  return { body: [...hoisted, ...lines].join(';\n'), names: statements.flatMap(namesIn) }
}

/** Gives a function that runs one input and never rejects. The context's members are variables. */
export function createEvaluator(context: object): (input: string) => Promise<LogEntry> {
  const variables: Record<string, unknown> = Object.create(null)

  return async (input) => {
    try {
      const { body, names } = rewrite(preferObject(input))
      for (const name of names) variables[name] ??= undefined
      const run = new Function(`with (this) with (arguments[0]) return (async () => {${body}\n})()`)
      const [value]: unknown[] = (await run.call(context, variables)) ?? []
      variables.$_ = value
      return { level: 'result', text: inspect(value) }
    } catch (error) {
      const isImport = error instanceof SyntaxError && /^\s*import\b\s*[^(\s]/.test(input)
      const text = isImport
        ? 'At the prompt, write const { name } = await import(url) in place of an import statement.'
        : `Uncaught ${inspect(error)}`
      return { level: 'error', text }
    }
  }
}

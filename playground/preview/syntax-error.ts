import { tsxLanguage, typescriptLanguage } from '@codemirror/lang-javascript'
import type { Place } from '../sandbox/protocol.js'

export interface Failure extends Place {
  error: string
}

const WHOLE_STRING = /^(['"])(?:\\.|[^\\])*\1$/s
const CLOSING_TAG = /<\/[\w.-]*>|<[a-z][^<>]*\/>/i

/** TypeScript takes JSX for a cast or a regular expression, and says something about those. */
function findJsx(source: string): { at: number; cause: string } | undefined {
  const cursor = tsxLanguage.parser.parse(source).cursor()
  while (cursor.next()) {
    if (cursor.name !== 'JSXElement' || !CLOSING_TAG.test(source.slice(cursor.from, cursor.to)))
      continue
    return {
      at: cursor.from,
      cause: `JSX is not compiled. Write P('Hi') for <p>Hi</p>, or use “Paste HTML”`,
    }
  }
  return undefined
}

/**
 * Sucrase misplaces two common faults, which the editor's parser finds: it lets a string run over
 * the end of its line, and for any fault in an arrow function it blames the function's head.
 */
function findFault(source: string, blamed: number): { at: number; cause: string } | undefined {
  const isInHead = /^[^\n]*=>/.test(source.slice(blamed))
  const cursor = typescriptLanguage.parser.parse(source).cursor()
  while (cursor.next() && (isInHead || cursor.from <= blamed)) {
    const { from: at, to, type } = cursor
    if (type.name === 'String' && !WHOLE_STRING.test(source.slice(at, to))) {
      return { at, cause: 'This string has no closing quote' }
    }
    if (type.isError && isInHead && at >= blamed) {
      const token = /^\s*([\w$]+|\S)/.exec(source.slice(at))?.[1]
      return { at, cause: `Unexpected ${token ? `'${token}'` : 'end of the code'}` }
    }
  }
  return undefined
}

/** What Sucrase or Acorn threw, for the console. Both end their message with the place. */
export function toFailure(thrown: unknown, source: string): Failure {
  const fault = findJsx(source) ?? findFault(source, Number(Reflect.get(Object(thrown), 'pos')))
  if (fault) {
    const line = source.slice(0, fault.at).split('\n').length
    return { error: `SyntaxError: ${fault.cause}`, line }
  }
  const message = thrown instanceof Error ? thrown.message : String(thrown)
  const [, cause = message, line] = /^(.*) \((\d+):\d+\)$/s.exec(message) ?? []
  return { error: `SyntaxError: ${cause}`, line: line ? Number(line) : undefined }
}

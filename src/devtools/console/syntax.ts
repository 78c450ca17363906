import { type AnyNode, type Program, parse } from 'acorn'

/** The variables that a statement or a pattern declares. */
export function namesIn(node: AnyNode | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name]
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesIn(id))
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return namesIn(node.id)
    case 'ObjectPattern':
      return node.properties.flatMap((one) => namesIn(one.type === 'Property' ? one.value : one))
    case 'ArrayPattern':
      return node.elements.flatMap(namesIn)
    case 'AssignmentPattern':
      return namesIn(node.left)
    case 'RestElement':
      return namesIn(node.argument)
    default:
      return []
  }
}

export function parseInput(code: string): Program {
  return parse(code, { ecmaVersion: 'latest', allowAwaitOutsideFunction: true })
}

function syntaxErrorIn(code: string): (Error & { pos?: number }) | undefined {
  try {
    parseInput(code)
    return undefined
  } catch (error) {
    if (error instanceof SyntaxError) return error
    throw error
  }
}

/** At a prompt, `{ a: 1 }` means an object, though a program would read it as a block. */
export function preferObject(code: string): string {
  const wrapped = `(${code.replace(/;\s*$/, '')}\n)`
  return /^\s*\{/.test(code) && !syntaxErrorIn(wrapped) ? wrapped : code
}

/** Whether the input stops in the middle of something, so that more lines could complete it. */
export function isUnfinished(code: string): boolean {
  const error = syntaxErrorIn(preferObject(code))
  if (!error) return false
  return error.pos === code.length || /^Unterminated (template|comment)/.test(error.message)
}

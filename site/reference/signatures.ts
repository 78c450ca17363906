// Declarations as text for a reader: without comments, semicolons or the bodies that members describe.
import ts from 'typescript-5'

export const MAX_LINE_LENGTH = 84

const printer = ts.createPrinter({ removeComments: true })

function print(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export |declare )+/, '')
    .replace(/;$/gm, '')
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2))
}

const indent = (text: string): string => text.replace(/^/gm, '  ')
const onOneLine = (text: string): string =>
  text
    .replace(/\{\n\s*/g, '{ ')
    .replace(/\n\s*\}/g, ' }')
    .replace(/\n\s*/g, '; ')

/** On one line if it fits beside `taken` characters, or else with a line for each part. */
function list(open: string, nodes: readonly ts.Node[], close: string, taken: number): string {
  const parts = nodes.map((node) => onOneLine(print(node)))
  const line = open + parts.join(', ') + close
  return taken + line.length <= MAX_LINE_LENGTH || !parts.length
    ? line
    : `${open}\n${indent(parts.join(',\n'))},\n${close}`
}

const lastLineOf = (text: string): string => text.slice(text.lastIndexOf('\n') + 1)

function withTypeParameters(
  start: string,
  { typeParameters }: { typeParameters?: readonly ts.Node[] | undefined },
): string {
  return typeParameters ? start + list('<', typeParameters, '>', start.length + 1) : start
}

function signature(name: string, node: ts.SignatureDeclaration): string {
  const start = withTypeParameters(name, node)
  const result = node.type ? `: ${onOneLine(print(node.type))}` : ''
  return start + list('(', node.parameters, ')', lastLineOf(start).length + result.length) + result
}

/** An interface or a class, with only the members that have no name. */
function outline(name: string, node: ts.InterfaceDeclaration | ts.ClassDeclaration): string {
  const start = withTypeParameters(
    `${ts.isClassDeclaration(node) ? 'class' : 'interface'} ${name}`,
    node,
  )
  const head = [start, ...(node.heritageClauses ?? []).map((clause) => print(clause).trim())].join(
    ' ',
  )
  const members: readonly (ts.TypeElement | ts.ClassElement)[] = node.members
  const calls = members
    .filter((member) => !member.name)
    .map((member) =>
      ts.isCallSignatureDeclaration(member) ? signature('', member) : print(member),
    )
  return calls.length ? `${head} {\n${indent(calls.join('\n'))}\n}` : head
}

export function declarationText(name: string, node: ts.Declaration): string {
  if (ts.isFunctionDeclaration(node)) return signature(`function ${name}`, node)
  if (ts.isMethodSignature(node) || ts.isMethodDeclaration(node)) return signature(name, node)
  if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) return outline(name, node)
  return ts.isVariableDeclaration(node) ? `const ${print(node)}` : print(node)
}

/** Whether a call can fit it. Some overloads exist only so that an app may override the method. */
export const isCallable = (node: ts.Declaration): boolean =>
  !ts.isMethodSignature(node) || node.parameters.every(({ type }) => type?.getText() !== 'never')

function parametersOf(
  node: ts.Declaration,
  checker: ts.TypeChecker,
): readonly ts.Node[] | undefined {
  if (ts.isFunctionLike(node)) return node.parameters
  return checker.getTypeAtLocation(node).getCallSignatures()[0]?.declaration?.parameters
}

/** A member as it is used: `param(name, type?, options?)`, or `timeout?`. */
export function usageOf(member: ts.Symbol, node: ts.Declaration, checker: ts.TypeChecker): string {
  if (member.flags & ts.SymbolFlags.Optional) return `${member.name}?`
  const names = parametersOf(node, checker)
    ?.filter(ts.isParameter)
    .filter(({ name, type }) => name.getText() !== 'this' && type?.getText() !== 'never[]')
    .map(
      (one) =>
        `${one.dotDotDotToken ? '...' : ''}${one.name.getText()}${one.questionToken ? '?' : ''}`,
    )
  return names ? `${member.name}(${names.join(', ')})` : member.name
}

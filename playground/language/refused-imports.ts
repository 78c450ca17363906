import ts from 'typescript-5'
import { resolveImport } from '../program/imports.js'
import type { Problem, Source } from './service.js'

/** What a node imports when the code runs. Types alone may come from wherever TypeScript finds them. */
function specifierOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isImportDeclaration(node))
    return node.importClause?.isTypeOnly ? undefined : node.moduleSpecifier
  if (ts.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier
  const isImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword
  return isImport ? node.arguments[0] : undefined
}

/** The imports that the preview would refuse, though TypeScript may have their types. */
export function refusedImports(
  tree: ts.SourceFile | undefined,
  { files, file }: Source,
): Problem[] {
  const problems: Problem[] = []
  function visit(node: ts.Node): void {
    const specifier = specifierOf(node)
    if (specifier && ts.isStringLiteralLike(specifier)) {
      const { fault: message } = resolveImport(specifier.text, file, files)
      if (message)
        problems.push({ from: specifier.getStart(tree), to: specifier.end, message, fixes: [] })
    }
    ts.forEachChild(node, visit)
  }
  if (tree) visit(tree)
  return problems
}

import ts from 'typescript-5'

const NO_OVERLOAD_MATCHES = 2769

/** Whether the fault is marked on an object, or on the name of one of its members. */
function isAboutProps({ file, start = 0 }: ts.Diagnostic): boolean {
  function search(node: ts.Node): boolean {
    if (node.pos > start || node.end <= start) return false
    const isProps = ts.isObjectLiteralExpression(node) || ts.isObjectLiteralElement(node)
    return (isProps && node.getStart(file) === start) || !!ts.forEachChild(node, search)
  }
  return !!file && search(file)
}

/**
 * Tags and components take children alone, or else props first. When props are wrong, TypeScript
 * explains both overloads at length, though only the last can have been meant.
 */
export function messageOf(diagnostic: ts.Diagnostic): string {
  const { code, messageText } = diagnostic
  const isWordy = code === NO_OVERLOAD_MATCHES && typeof messageText !== 'string'
  const [first, last] = (isWordy && messageText.next?.length === 2 && messageText.next) || []
  const isTagCall = first?.messageText.includes('(...children: Child[])')
  const cause = isTagCall && isAboutProps(diagnostic) ? last?.next?.[0] : undefined
  return ts.flattenDiagnosticMessageText(cause ?? messageText, '\n')
}

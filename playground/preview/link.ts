// A module's imports and exports.
import type { AnyNode, Identifier, Literal, Program } from 'acorn'
import { full } from 'acorn-walk'
import type MagicString from 'magic-string'
import { namesIn } from '../../src/devtools/console/syntax.js'
import type { Files } from '../program/files.js'
import { resolveImport } from '../program/imports.js'
import { type ImportedName, moduleName } from '../sandbox/protocol.js'
import type { Failure } from './syntax-error.js'

export interface Links {
  /** The files that it imports. */
  needs: string[]
  /** Each is `from` a file's path, or else from what the code says. */
  imports: ImportedName[]
}

const nameOf = (node: Identifier | Literal): string =>
  'name' in node ? node.name : `${node.value}`

/** The text of `'./a.js'`, in any kind of quotes. */
function textIn(node: AnyNode): unknown {
  if (node.type === 'Literal') return node.value
  return node.type === 'TemplateLiteral' && !node.expressions.length && node.quasis[0]?.value.cooked
}

function namesTakenBy(node: AnyNode): { name: string; line: number | undefined }[] {
  return ('specifiers' in node ? node.specifiers : []).flatMap((one) => {
    const line = one.loc?.start.line
    if (one.type === 'ImportNamespaceSpecifier') return []
    if (one.type === 'ImportDefaultSpecifier') return { name: 'default', line }
    return { name: nameOf(one.type === 'ImportSpecifier' ? one.imported : one.local), line }
  })
}

/** Points each import of a file at its name in the import map. */
export function link(
  text: MagicString,
  program: Program,
  file: string,
  files: Files,
): Links | Failure {
  const links: Links = { needs: [], imports: [] }
  let failure: Failure | undefined
  full(program, (node) => {
    const source = 'source' in node ? node.source : undefined
    const specifier = source && textIn(source)
    if (!source || typeof specifier !== 'string') return
    const { file: other, fault } = resolveImport(specifier, file, files)
    if (fault) failure ??= { error: fault, line: source.loc?.start.line }
    if (other) {
      text.update(source.start, source.end, `'${moduleName(other)}'`)
      links.needs.push(other)
    }
    links.imports.push(
      ...namesTakenBy(node).map((one) => ({ ...one, file, from: other ?? specifier })),
    )
  })
  return failure ?? links
}

/** Gives nothing for a module with `export *`, which may export any name. */
export function exportsOf({ body }: Program): string[] | undefined {
  if (body.some(({ type }) => type === 'ExportAllDeclaration')) return undefined
  return body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return 'default'
    if (node.type !== 'ExportNamedDeclaration') return []
    return [...namesIn(node.declaration), ...node.specifiers.map((one) => nameOf(one.exported))]
  })
}

// Which samples run in the playground, and as what program.
import ts from 'typescript-5'
import { type Files, MAIN } from '../../playground/program/files.js'
import { resolveImport } from '../../playground/program/imports.js'

/** A stand-in for the reader's own code has no value, and the preview has no server. */
const CANNOT_RUN = /^declare (?!module|global)|\b(connect|fetch)\(/m
const MAKES_COMPONENT = ['component', 'router']

const sourceOf = (code: string) => ts.createSourceFile(MAIN, code, ts.ScriptTarget.Latest, true)

/** The name that a chain of calls starts with: `DIV` for `DIV.card(…).on(…)`. */
function startOf(node: ts.Expression): string {
  if (ts.isTaggedTemplateExpression(node)) return startOf(node.tag)
  if (ts.isCallExpression(node) || ts.isPropertyAccessExpression(node))
    return startOf(node.expression)
  return ts.isIdentifier(node) ? node.text : ''
}

/** The statements that make an element and do nothing with it. */
function looseElements({ statements }: ts.SourceFile): ts.Expression[] {
  const components = statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .filter(({ initializer }) => initializer && MAKES_COMPONENT.includes(startOf(initializer)))
    .map(({ name }) => name.getText())
  const isElement = (name: string) =>
    /^([A-Z][A-Z\d_]*|Try|html)$/.test(name) || components.includes(name)
  return statements
    .filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter((node) => ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node))
    .filter((node) => isElement(startOf(node)))
}

/** A sample often ends with bare elements. Here they are mounted, so that the preview shows them. */
function withMount(code: string): string {
  const source = sourceOf(code)
  const elements = looseElements(source)
  if (!elements.length) return code
  const rest = elements
    .reduceRight((text, node) => text.slice(0, node.getStart()) + text.slice(node.end), code)
    .replace(/\n{3,}/g, '\n\n')
    .replace(/(?<=^import \{[^}]*?)\s*,?\s*\}(?= from 'rubellite')/m, ', mount }')
  const texts = elements.map((node) => node.getText())
  const content = texts.length > 1 ? `[\n${texts.join(',\n').replace(/^/gm, '  ')},\n]` : texts[0]
  return `${rest.trimEnd()}\n\nmount(${content}, '#app')`
}

/** The main file and those that it leads to, if the playground has all that they import. */
function reachable(files: Files): Files | undefined {
  const program = new Map([[MAIN, files[MAIN] ?? '']])
  for (const [name, code] of program) {
    if (CANNOT_RUN.test(code)) return undefined
    for (const { fileName } of ts.preProcessFile(code).importedFiles) {
      const { file, fault } = resolveImport(fileName, name, files)
      if (fault || /^https?:/.test(fileName)) return undefined
      if (file) program.set(file, files[file] ?? '')
    }
  }
  return Object.fromEntries(program)
}

/** A sample that stands alone runs if it logs something, or shows something and leaves it there. */
export function programOfSample(code: string): Files | undefined {
  const main = /\bmount\(/.test(code) ? code : withMount(code)
  if (!/^mount\(|\bmount\(.*'#app'\)|^(?!\s).*\bconsole\.log\(/m.test(main)) return undefined
  return main.includes('.unmount()') ? undefined : reachable({ [MAIN]: `${main}\n` })
}

/** A file of an app runs with the files that the page has given so far, if the main one leads to it. */
export function programOfFile(name: string, files: Files): Files | undefined {
  const program = reachable(files)
  return program && Object.hasOwn(program, name) ? program : undefined
}

// What the declarations say: each entry's exports, their members, and the types that they use.
import { createSystem, createVirtualCompilerHost } from '@typescript/vfs'
import ts from 'typescript-5'
import { ENTRIES } from './entries.js'

const PACKAGE = '/node_modules/rubellite/'

/** Public types lead to these files, but what they declare is plumbing, or HTML's own attributes. */
const UNDESCRIBED =
  /\/dist\/(data\/transport\.|server\/site\/start\.|vite\/client\/|dsl\/types\/\w+-attributes\.)/

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
}

/** A name that has a place in the reference. */
export interface Item {
  name: string
  entry: string
  /** A `support` is not exported, but says what an option or an argument can be. */
  kind: 'value' | 'type' | 'support'
  symbol: ts.Symbol
  members: ts.Symbol[]
  /** The package that the entry passes it on from. */
  from?: string | undefined
}

export interface Api {
  checker: ts.TypeChecker
  items: Item[]
  /** The names of every entry of the package. */
  exports: Map<string, string[]>
}

function isOurs(node: ts.Node): boolean {
  const { fileName } = node.getSourceFile()
  return fileName.startsWith(PACKAGE) && !UNDESCRIBED.test(fileName)
}

const isPublic = (node: ts.Declaration): boolean =>
  isOurs(node) &&
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier)

function follow(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
}

/** Our own types that a declaration names, under those names. */
export function typesIn(node: ts.Node, checker: ts.TypeChecker): [string, ts.Symbol][] {
  if (!ts.isIdentifier(node)) return node.getChildren().flatMap((child) => typesIn(child, checker))
  const { parent } = node
  const isUse =
    ts.isTypeReferenceNode(parent) ||
    ts.isExpressionWithTypeArguments(parent) ||
    ts.isImportTypeNode(parent)
  const named = isUse && checker.getSymbolAtLocation(node)
  const symbol = named && follow(named, checker)
  if (!symbol || symbol.flags & ts.SymbolFlags.TypeParameter) return []
  return symbol.declarations?.some(isOurs) ? [[node.text, symbol]] : []
}

/** Leaves out those that it has from a type in `described`, where the reader finds them. */
function membersOf(
  symbol: ts.Symbol,
  described: Set<ts.Symbol>,
  checker: ts.TypeChecker,
): ts.Symbol[] {
  const isType = symbol.flags & ts.SymbolFlags.Type
  // A tag's only members are those that make `DIV.on` a compile error.
  if (symbol.name === 'Tag' || (!isType && namedTypeOf(symbol))) return []
  const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol)
  const elsewhere = [...described]
    .filter((other) => other !== symbol)
    .flatMap((other) => other.declarations ?? [])
  const isOwn = (node: ts.Declaration) =>
    isPublic(node) && !elsewhere.some((owner) => ts.findAncestor(node, (above) => above === owner))
  return checker
    .getPropertiesOfType(type)
    .filter(({ name, declarations }) => /^[a-z]/i.test(name) && declarations?.some(isOwn))
}

/** Adds each type that the items lead to, if it has a documented member that none of them shows. */
function addSupports(items: Item[], described: Set<ts.Symbol>, checker: ts.TypeChecker): void {
  const shown = new Set(
    items.flatMap(({ members }) => members.flatMap((one) => one.declarations ?? [])),
  )
  const isNew = (member: ts.Symbol) =>
    member.getDocumentationComment(checker).length > 0 &&
    !member.declarations?.some((node) => shown.has(node))
  const seen = new Set(described)

  function visit(symbol: ts.Symbol, entry: string): void {
    for (const [, used] of (symbol.declarations ?? []).flatMap((node) => typesIn(node, checker))) {
      if (seen.has(used) || used.flags & ts.SymbolFlags.Class) continue
      seen.add(used)
      const members = membersOf(used, described, checker)
      if (members.some(isNew)) {
        items.push({ name: used.name, entry, kind: 'support', symbol: used, members })
        for (const node of members.flatMap((one) => one.declarations ?? [])) shown.add(node)
      }
      visit(used, entry)
    }
  }

  for (const { symbol, entry, from } of [...items]) if (!from) visit(symbol, entry)
}

function foreignPackageOf({ declarations: [node] = [] }: ts.Symbol): string | undefined {
  const specifier = node && ts.isExportSpecifier(node) && node.parent.parent.moduleSpecifier
  return specifier && ts.isStringLiteral(specifier) && !specifier.text.startsWith('.')
    ? specifier.text
    : undefined
}

export function readApi(declarations: Record<string, string>): Api {
  const manifest: { exports: Record<string, { types?: string }> } = JSON.parse(
    declarations[`${PACKAGE}package.json`] ?? '',
  )
  const files = Object.entries(manifest.exports).flatMap(([path, { types }]) =>
    types ? [{ entry: `rubellite${path.slice(1)}`, file: PACKAGE + types.slice(2) }] : [],
  )
  const system = createSystem(new Map(Object.entries(declarations)))
  // Its types name the package `typescript`, which here is version 7.
  const { compilerHost } = createVirtualCompilerHost(system, OPTIONS, ts as never)
  const program = ts.createProgram(
    files.map(({ file }) => file),
    OPTIONS,
    compilerHost,
  )
  const checker = program.getTypeChecker()

  const exported = new Map(
    files.map(({ entry, file }) => {
      const source = program.getSourceFile(file)
      const module = source && checker.getSymbolAtLocation(source)
      if (!module) throw new Error(`${entry} has no declarations at ${file}.`)
      return [entry, checker.getExportsOfModule(module)]
    }),
  )
  const described = new Set([...exported.values()].flat().map((one) => follow(one, checker)))
  const items = Object.keys(ENTRIES).flatMap((entry) =>
    (exported.get(entry) ?? []).map((one): Item => {
      const symbol = follow(one, checker)
      const from = foreignPackageOf(one)
      const kind = from || symbol.flags & ts.SymbolFlags.Value ? 'value' : 'type'
      const members = from ? [] : membersOf(symbol, described, checker)
      return { name: one.name, entry, kind, symbol, members, from }
    }),
  )
  addSupports(items, described, checker)
  const exports = new Map(
    Array.from(exported, ([entry, all]) => [entry, all.map(({ name }) => name)]),
  )
  return { checker, items, exports }
}

/** The type that a constant is declared to have, if that has a name. */
export function namedTypeOf({ valueDeclaration: node }: ts.Symbol): string | undefined {
  const type = node && ts.isVariableDeclaration(node) ? node.type : undefined
  return type && ts.isTypeReferenceNode(type) ? type.typeName.getText() : undefined
}

import type { Code, Heading, RootContent } from 'mdast'
import ts from 'typescript-5'
import { parse } from '../pages/markdown.js'
import { type Api, type Item, namedTypeOf, typesIn } from './api.js'
import { ENTRIES, pathOf, STANDALONE } from './entries.js'
import { declarationText, isCallable, MAX_LINE_LENGTH, usageOf } from './signatures.js'

/** A longer declaration is folded. */
const MAX_OPEN_LINES = 8

interface Overloads {
  comment: string
  nodes: [ts.Declaration, ...ts.Declaration[]]
}

const blocks = (markdown: string): RootContent[] => parse(markdown).children

/** Its id keeps its case, since `component` and `Component` are two exports. */
function heading(depth: Heading['depth'], id: string, value: string): Heading {
  return { type: 'heading', depth, data: { id }, children: [{ type: 'inlineCode', value }] }
}

const idOf = ({ kind, name }: Item): string => (kind === 'support' ? `type-${name}` : name)

function declaration(name: string, nodes: ts.Declaration[], { checker, items }: Api): Code {
  const links = nodes
    .flatMap((node) => typesIn(node, checker))
    .flatMap(([name, symbol]): [string, string][] => {
      const item = items.find((one) => one.symbol === symbol)
      return item ? [[name, `/${pathOf(item.entry)}#${idOf(item)}`]] : []
    })
  const texts = new Set(nodes.map((node) => declarationText(name, node)))
  const value = [...texts].join('\n')
  const lines = value.split('\n')
  const isFolded =
    lines.length > MAX_OPEN_LINES || lines.some((line) => line.length > 1.5 * MAX_LINE_LENGTH)
  return { type: 'code', lang: 'ts', value, data: { links: new Map(links), isFolded } }
}

/** A declaration's doc comment with its examples, as Markdown. */
function commentOf(node: ts.Declaration): string {
  const { comment, tags = [] } = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc) ?? {}
  const tagTexts = tags.map(({ tagName, comment }) => {
    const text = ts.getTextOfJSDocComment(comment) ?? ''
    return tagName.text === 'example' ? `~~~ts\n${text}\n~~~` : `**${tagName.text}** ${text}`
  })
  return [ts.getTextOfJSDocComment(comment) ?? '', ...tagTexts].join('\n\n')
}

/** Overloads go together, unless they have a comment of their own. */
function overloadsOf({ declarations = [] }: ts.Symbol): Overloads[] {
  const groups: Overloads[] = []
  for (const node of declarations.filter(isCallable)) {
    const [comment, last] = [commentOf(node), groups.at(-1)]
    if (last && (!comment || comment === last.comment)) last.nodes.push(node)
    else groups.push({ comment, nodes: [node] })
  }
  return groups
}

function describeMember(member: ts.Symbol, owner: Item, api: Api): RootContent[] {
  const groups = overloadsOf(member)
  const title = (text: string) => heading(4, `${idOf(owner)}.${member.name}`, text)
  return groups.flatMap(({ comment, nodes }, index) => {
    const usage = usageOf(member, nodes[0], api.checker)
    const code = declaration(member.name, nodes, api)
    code.data = { ...code.data, isMember: true }
    if (code.value.includes('\n') || code.value.length > MAX_LINE_LENGTH) code.data.isFolded = true
    if (groups.length === 1) return [title(usage), ...blocks(comment), code]
    return [
      ...(index ? [] : [title(`${member.name}(…)`)]),
      ...blocks(`\`${usage}\` ${comment}`),
      code,
    ]
  })
}

function describe(item: Item, api: Api): RootContent[] {
  const { name, symbol, members, from, entry } = item
  const title = heading(3, idOf(item), name)
  if (from) return [title, ...blocks(`The \`${name}\` of \`${from}\`, passed on as it is.`)]
  if (name === 'default') {
    const named = api.items.find(
      (one) => one !== item && one.entry === entry && one.symbol === symbol,
    )
    if (named)
      return [title, ...blocks(`The default export is [\`${named.name}\`](#${named.name}).`)]
  }
  return [
    title,
    ...overloadsOf(symbol).flatMap(({ comment, nodes }) => [
      ...blocks(comment),
      declaration(name, nodes, api),
    ]),
    ...members.flatMap((member) => describeMember(member, item, api)),
  ]
}

function languageOf({ symbol }: Item): string {
  const file = symbol.valueDeclaration?.getSourceFile().fileName ?? ''
  return file.endsWith('/svg.d.ts') ? 'SVG' : file.endsWith('/mathml.d.ts') ? 'MathML' : 'HTML'
}

function describeTags(tags: Item[]): RootContent[] {
  const rows = ['HTML', 'SVG', 'MathML'].map((language) => {
    const names = tags
      .filter((tag) => languageOf(tag) === language)
      .map(({ name }) => `\`${name}\``)
    return `| ${language} | ${names.join(' ')} |`
  })
  return blocks(`## Tags

Each is a [\`Tag\`](#Tag): a function that takes props and children, and returns an [element](elements.md).

| Language | Exports |\n|---|---|\n${rows.join('\n')}`)
}

export function entryPage(entry: string, api: Api): RootContent[] {
  const items = api.items
    .filter((item) => item.entry === entry)
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
  const tags = items.filter(({ symbol }) => namedTypeOf(symbol) === 'Tag')

  function section(kind: Item['kind'], opening: string): RootContent[] {
    const found = items.filter((item) => item.kind === kind && !tags.includes(item))
    return found.length ? [...blocks(opening), ...found.flatMap((item) => describe(item, api))] : []
  }

  return [
    { ...heading(1, 'entry', entry), children: [{ type: 'text', value: entry }] },
    ...blocks(ENTRIES[entry] ?? ''),
    ...section('value', '## Functions and values'),
    ...(tags.length ? describeTags(tags) : []),
    ...section('type', '## Types'),
    ...section(
      'support',
      '## Supporting types\n\nThese describe the options, arguments and results above. They are not exported.',
    ),
  ]
}

export function standalonePage({ exports }: Api): RootContent[] {
  const rows = [...exports]
    .filter(([entry]) => entry.startsWith(STANDALONE))
    .map(([entry, names]) => {
      const held = Object.keys(ENTRIES).filter((other) =>
        exports.get(other)?.every((name) => names.includes(name)),
      )
      return `| \`${entry}\` | ${held.map((other) => `[\`${other}\`](/${pathOf(other)})`).join(', ')} |`
    })
  return blocks(`# ${STANDALONE}

Each of these is one module with Preact inside, for [a page without a build](embedding.md). Those that
end in \`/min\` are for production.

| Entry | Has every export of |\n|---|---|\n${rows.join('\n')}`)
}

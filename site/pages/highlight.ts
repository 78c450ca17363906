import type { Code } from 'mdast'
import { type BundledLanguage, bundledLanguages, codeToTokens } from 'shiki'
import type { Token } from './page.js'

/** The theme's colours are class names, which the style sheet colours for light and dark. */
const SCOPES = {
  comment: ['comment', 'punctuation.definition.comment'],
  string: ['string', 'punctuation.definition.string'],
  keyword: [
    'keyword',
    'storage',
    'keyword.operator.new',
    'keyword.operator.expression',
    'variable.language',
  ],
  literal: [
    'constant.numeric',
    'constant.language',
    'constant.other.symbol',
    'entity.other.attribute-name',
  ],
  type: [
    'entity.name.type',
    'entity.other.inherited-class',
    'support.type.primitive',
    'support.class',
  ],
  call: ['entity.name.function', 'support.function', 'entity.name.command'],
  tag: ['entity.name.tag'],
  plain: ['keyword.operator', 'string.unquoted.argument', 'meta.template.expression'],
}

const theme = {
  name: 'classes',
  fg: 'plain',
  bg: 'none',
  settings: Object.entries(SCOPES).map(([foreground, scope]) => ({
    scope,
    settings: { foreground },
  })),
}

/** A name in capitals that is called, or given to `.render`. */
const TAG = /\b(?!JSON|URL)[A-Z][A-Z\d_]*(?=(\.[a-z]\w*)*\()|(?<=\.render\()[A-Z][A-Z\d_]*\b/g

const ALIASES: Record<string, string> = { django: 'jinja' }
const isKnown = (name: string): name is BundledLanguage => Object.hasOwn(bundledLanguages, name)

/** Tags get a colour of their own, as in the playground. A name that is in `links` becomes a link. */
function markNames({ text, kind }: Token, tags: Set<string>, links?: Map<string, string>): Token[] {
  if (kind === 'comment' || kind === 'string') return [{ text, kind }]
  return text
    .split(/\b([A-Z]\w*)/)
    .filter(Boolean)
    .map((text) => ({ text, kind: tags.has(text) ? 'tag' : kind, href: links?.get(text) }))
}

export async function highlight({ value, lang: given, data }: Code): Promise<Token[][]> {
  const name = ALIASES[given ?? ''] ?? given ?? ''
  const lang = isKnown(name) ? name : 'text'
  const grammarContextCode = data?.isMember ? 'interface Owner {' : ''
  // On a slow machine, the default limit would leave a line half coloured.
  const { tokens } = await codeToTokens(value, {
    lang,
    theme,
    grammarContextCode,
    tokenizeTimeLimit: 0,
  })
  const tags = new Set(value.match(TAG))
  return tokens.map((line) =>
    line.flatMap(({ content: text, color }) =>
      markNames({ text, kind: color === 'plain' ? undefined : color }, tags, data?.links),
    ),
  )
}

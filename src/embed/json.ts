import { parseNumber } from '../params/parse.js'
import { describe } from '../utils/describe.js'

const ENTITY = /&(?:(quot|amp|lt|gt|apos)|#(\d{1,3})|#x([\da-f]{1,2}));/gi
const NAMED: Record<string, string> = { quot: '"', amp: '&', lt: '<', gt: '>', apos: "'" }

/** What a template writes when a step is left out, and the step. */
const MISTAKES: [RegExp, string][] = [
  [/^[[{\s]+$/, 'It ends at its first quote: escape the JSON for HTML.'],
  [/&(quot|#0?34|#x22);/, 'It is escaped for HTML too often: escape it once.'],
  [/^[[{\s]+\\(u0022|")/, 'It is escaped for JavaScript: escape it for HTML.'],
  [/^Array$/, 'That is a PHP array: write it with json_encode.'],
  [/["\w]\s*=>|^[[\s]*{\s*\w+: /, 'Keys need double quotes: in Ruby, write it with to_json.'],
  [/^[[{\s]+'|\b(True|False|None)\b/, 'Strings need double quotes: in Python, use json.dumps.'],
]

/** Text with an entity that is not known here stays as it is, to be refused and not misread. */
function unescapeHtml(text: string): string {
  if (text.replace(ENTITY, '').includes('&')) return text
  return text.replace(
    ENTITY,
    (_, name = '', decimal, hex) =>
      NAMED[name.toLowerCase()] ?? String.fromCharCode(decimal ?? Number.parseInt(hex, 16)),
  )
}

/** A 64-bit id would quietly become another. Its digits stay text, where the engine shows them. */
function keepDigits(_: string, value: unknown, { source = '' }: { source?: string } = {}): unknown {
  return /^-?\d{16,}$/.test(source) && parseNumber(source) === undefined ? source : value
}

/** Reads the JSON in an attribute. `problems` holds a phrase that follows the attribute's name. */
export function readJson(given: string): { value: unknown; problems: string[] } {
  const trimmed = given.trim()
  // The browser has undone one escaping. A helper and its template often apply one each.
  const text = trimmed.includes('"') ? trimmed : unescapeHtml(trimmed)
  try {
    return { value: JSON.parse(text, keepDigits), problems: [] }
  } catch (error) {
    const cause = MISTAKES.find(([sign]) => sign.test(text))?.[1] ?? `${error}.`
    return { value: undefined, problems: [`is not JSON: ${describe(text)}. ${cause}`] }
  }
}

/** Code as a tree, which is laid out once its width is known. */
export type Code = string | Group | { comment: string }

export interface Group {
  open: string
  items: Code[]
  close: string
}

const WIDTH = 76
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' }
/** Also those that cannot be seen, or told from a space. */
const NEEDS_ESCAPE =
  /[\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u00ad\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]|(?! )\p{Zs}/gu

function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** A string literal. Text of several lines keeps its shape. */
export function quote(text: string): string {
  if (text.trim().includes('\n')) {
    const body = text.replace(NEEDS_ESCAPE, (one) =>
      /[\n\t]/.test(one) ? one : escapeCharacter(one),
    )
    return `\`${body.replace(/`|\$\{/g, '\\$&')}\``
  }
  const body = text.replace(NEEDS_ESCAPE, escapeCharacter)
  return text.includes("'") && !text.includes('"')
    ? `"${body}"`
    : `'${body.replaceAll("'", "\\'")}'`
}

export function keyOf(name: string): string {
  return /^[a-z_$][\w$]*$/i.test(name) ? name : quote(name)
}

/** The code on one line, if it fits in `room`. */
function oneLine(code: Code, room: number): string | undefined {
  if (typeof code === 'string')
    return code.length <= room && !code.includes('\n') ? code : undefined
  if ('comment' in code) return undefined
  const gap = code.close.startsWith('}') ? ' ' : ''
  const parts: string[] = []
  let left = room - code.open.length - code.close.length - 2 * gap.length
  for (const item of code.items) {
    const part = left > 0 ? oneLine(item, left) : undefined
    if (part === undefined) return undefined
    parts.push(part)
    left -= part.length + 2
  }
  return code.open + gap + parts.join(', ') + gap + code.close
}

export function printComment(comment: string, indent = ''): string {
  const lines = comment.trim().split(/\s*[\n\r\u2028\u2029]\s*/)
  return lines.map((line) => `// ${line}`).join(`\n${indent}`)
}

export function print(code: Code, indent = ''): string {
  if (typeof code === 'string') return code
  if ('comment' in code) return printComment(code.comment, indent)
  const line = oneLine(code, WIDTH - indent.length - 1)
  if (line !== undefined) return line
  const [first] = code.items
  if (code.items.length === 1 && typeof first === 'string' && first.startsWith('`')) {
    return code.open + first + code.close
  }
  // Past the width, more indentation would show nothing.
  const inner = `${indent}  `.slice(0, WIDTH)
  const items = code.items.map((item) => {
    const comma = typeof item === 'object' && 'comment' in item ? '' : ','
    return `${inner}${print(item, inner)}${comma}\n`
  })
  return `${code.open}\n${items.join('')}${indent}${code.close}`
}

/** Many names share a line, or they would push the markup out of sight. */
export function printImport(names: string[]): string {
  const list = names.join(', ')
  const line = `import { ${list} } from 'rubellite'`
  if (line.length <= WIDTH) return line
  const lines = `${list},`.match(new RegExp(`\\S.{0,${WIDTH - 4}},`, 'g')) ?? []
  return `import {\n  ${lines.join('\n  ')}\n} from 'rubellite'`
}

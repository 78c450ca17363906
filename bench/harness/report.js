import { median, spread } from './statistics.js'

export const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 })

export const times = (ratio) => `${ratio.toFixed(2)}×`

export const withSpread = (values) =>
  figure(median(values)) + (values.length > 1 ? ` ±${Math.round(spread(values) * 100)}%` : '')

/** A Markdown table, padded so that it reads well in a terminal too. */
export function table(head, rows) {
  const widths = head.map((_, column) =>
    Math.max(3, ...[head, ...rows].map((row) => row[column].length)),
  )
  const rule = widths.map((width) => '-'.repeat(width))
  return [head, rule, ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n')
}

/** Progress goes to stderr, so that stdout is the report alone. An empty text clears the line. */
export function progress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`)
  else if (text) console.error(text)
}

/** Readers of text. Each gives `undefined` unless the text is plainly a value of its type. */

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const ISO_DATE = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/
const MAX_NUMBER_LENGTH = 400

function significantDigits(decimal: string): string {
  return decimal.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '')
}

export function parseNumber(text: string): number | undefined {
  if (text.length > MAX_NUMBER_LENGTH || !DECIMAL.test(text)) return undefined
  const number = Number(text)
  const isExact = significantDigits(String(number)) === significantDigits(text)
  return isExact && Number.isFinite(number) ? number : undefined
}

export function parseBoolean(text: string): boolean | undefined {
  return text === 'true' || text === 'false' ? text === 'true' : undefined
}

export function parseDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1]
  // Date rolls 30 February over into March.
  return day && new Date(day).toJSON()?.startsWith(day) ? new Date(text) : undefined
}

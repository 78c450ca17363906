/** Facts about values that both databases share. */

/** What the times `infinity` and `-infinity` read as: the last and the first that can be stored. */
export const LAST_TIME = '9999-12-31T23:59:59.999Z'
export const FIRST_TIME = '0001-01-01T00:00:00.000Z'

/** True for a bigint's canonical text: in range, and without a plus sign or leading zeros. */
export function isBigintText(value: unknown): boolean {
  const text = `${value}`
  return /^-?\d{1,19}$/.test(text) && `${BigInt.asIntN(64, BigInt(text))}` === text
}

export function isIntegerType(type: string): boolean {
  return /^((small|big|tiny|medium)?int(eger)?\d?)\b/.test(type)
}

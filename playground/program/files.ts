/** A program: the text of each file under its path, in the order of the editor's tabs. */
export type Files = Readonly<Record<string, string>>

/** The file that runs. Every program has it. */
export const MAIN = 'main.ts'

const FILE_NAME =
  /^([\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*\/)*[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*\.(ts|css)$/u
const MAX_NAME_LENGTH = 100

export const isStyleSheet = (name: string): boolean => name.endsWith('.css')

/** Why a file cannot have this name beside the `others`, if it cannot. */
export function faultInName(name: string, others: readonly string[]): string | undefined {
  if (!FILE_NAME.test(name) || name.length > MAX_NAME_LENGTH) {
    return `A name has up to ${MAX_NAME_LENGTH} letters, digits, dots and dashes, and ends in .ts or .css: views/user-card.ts.`
  }
  // Once downloaded, these would clash: many disks ignore case, and no file is a folder too.
  const within = (one: string, other: string) =>
    `${one}/`.toLowerCase().startsWith(`${other}/`.toLowerCase())
  const taken = others.find((other) => within(name, other) || within(other, name))
  return taken && `There is already a file called ${taken}.`
}

/** Checks what a link or a draft holds. */
export function isProgram(value: unknown): value is Files {
  const entries = Object.entries(Object(value))
  return (
    entries.some(([name]) => name === MAIN) &&
    entries.every(([name, text]) => typeof text === 'string' && !faultInName(name, []))
  )
}

/** All of a program's code, to count or to recognise. */
export const textOf = (files: Files): string => Object.values(files).join('\n')

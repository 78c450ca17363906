import type { Files } from '../program/files.js'
import type { Step } from './tour.js'

/** A step's files, with the edits of its solution made. */
export function solve({ files, solution }: Step): Files {
  const edited = (code: string) =>
    solution.edits.reduce((text, [before, after]) => text.replace(before, () => after), code)
  return Object.fromEntries(Object.entries(files).map(([name, code]) => [name, edited(code)]))
}

import { shorthandClass } from '../dsl/class-names.js'

/** `.flex` or `['md:flex']`. */
const MEMBER = /\.\s*([A-Za-z_$][\w$]*)|\[\s*(?:'([^'\n]+)'|"([^"\n]+)"|`([^`\n]+)`)\s*\]/g

/**
 * The classes that a file's tags may get by shorthand. Any value may be a tag, so this takes every
 * member's name, as Tailwind takes every word. A rule too many does less harm than one too few.
 */
export function shorthandClassesIn(code: string): string[] {
  return Array.from(code.matchAll(MEMBER), ([, ...spellings]) => shorthandClass(spellings.join('')))
}

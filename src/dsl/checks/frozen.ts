/**
 * Finds state that was read while the elements for `mount` were being made, where nothing tracks it.
 * Such a read has left only its value behind, so that is what is looked for.
 */
import { isValidElement } from 'preact'
import { onLooseRead } from '../../state/loose-reads.js'
import { raw } from '../../state/proxies.js'
import { isObject, isPlain } from '../../utils/objects.js'
import { elementsMade, serialOf } from '../preact-internals.js'
import { traitsOf } from '../traits.js'
import { warn } from './warn.js'

interface Read {
  name: string
  /** An array stands for a list that was mapped. */
  value: string | number | boolean | null | unknown[]
  isCurrent(): boolean
  /** How many elements had been made by then. */
  made: number
}

const MAX_READS = 200
/** How many levels of plain objects are searched in a prop, such as `style`. Data may have cycles. */
const MAX_DEPTH = 2

/** What some elements show or were given, and when their tags were made. */
interface Contents {
  texts: string[]
  tags: number[]
  /** The tags that have a number for a child. */
  tagsWithNumber: number[]
  lists: Set<unknown[]>
}

function collect(content: unknown, found: Contents, depth = 0): Contents {
  // State that is passed on whole can still be followed.
  if (isObject(content) && raw(content) !== content) return found
  if (Array.isArray(content)) {
    if (found.lists.has(content)) return found
    found.lists.add(content)
    for (const item of content) collect(item, found, depth)
  } else if (isValidElement(content)) {
    if (traitsOf(Object(content)).tagName) {
      found.tags.push(serialOf(content))
      if ([content.props.children].flat().some((child) => typeof child === 'number'))
        found.tagsWithNumber.push(serialOf(content))
    }
    for (const value of Object.values(content.props)) collect(value, found, depth)
  } else if (isPlain(content) && depth < MAX_DEPTH) {
    // By descriptor, so that no getter runs.
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(content)))
      collect(value, found, depth + 1)
  } else if (typeof content === 'string' || typeof content === 'number')
    found.texts.push(`${content}`)
  return found
}

/** Whether these are elements of one type, all made after a read. */
function areRows(list: unknown[], made: number): boolean {
  return list.every(
    (row) => isValidElement(row) && row.type === Object(list[0]).type && serialOf(row) > made,
  )
}

function showsIn({ value, made }: Read, { texts, tags, tagsWithNumber, lists }: Contents): boolean {
  // A read between two of the tags went into them, whatever became of its value.
  if (tags.some((serial) => serial <= made) && tags.some((serial) => serial > made)) return true
  // The element that a read went into comes next, or a copy of that from `.on`.
  const isNext = (serial: number): boolean => serial === made + 1 || serial === made + 2
  // A condition leaves no value, and arithmetic leaves another.
  if (typeof value === 'boolean' || value === null) return tags.some(isNext)
  if (typeof value === 'number' && tagsWithNumber.some(isNext)) return true
  if (Array.isArray(value)) {
    if (!value.length) return tags.some(isNext) && [...lists].some((list) => !list.length)
    if ([...lists].some((list) => list.length === value.length && areRows(list, made))) return true
    return typeof value[0] === 'string' && hasWord(texts, value[0])
  }
  return typeof value === 'number' ? hasNumber(texts, value) : hasWord(texts, value)
}

/** Also rounded, with commas or before a unit. After a letter, it is part of a name such as `h3`. */
function hasNumber(texts: string[], value: number): boolean {
  const numerals = texts.join(' ').match(/(?<![\p{L}\p{N}])\d+(,\d{3})*(\.\d+)?/gu) ?? []
  return numerals.some((numeral) => {
    const decimals = Math.min(numeral.split('.')[1]?.length ?? 0, 20)
    return numeral.replaceAll(',', '') === Math.abs(value).toFixed(decimals)
  })
}

function hasWord(texts: string[], value: string): boolean {
  const escaped = value.replace(
    /[^\p{L}\p{N}]/gu,
    (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`,
  )
  const word = new RegExp(`(?<![\\p{L}\\p{N}])${escaped}(?![\\p{L}\\p{N}])`, 'iu')
  return texts.some((text) => (value === '' ? text === '' : word.test(text)))
}

/** Starts to note reads, and returns the check for what is mounted. */
export function frozenReads(): (content: unknown) => void {
  const reads: Read[] = []
  onLooseRead((name, value, isCurrent) => {
    const isShowable =
      typeof value === 'number' ||
      typeof value === 'boolean' ||
      typeof value === 'string' ||
      value === null ||
      (name === 'a list' && Array.isArray(value))
    if (!isShowable) return
    if (!reads.length) queueMicrotask(() => reads.splice(0))
    if (reads.push({ name, value, isCurrent, made: elementsMade() }) > MAX_READS)
      reads.splice(0, MAX_READS / 2)
  })
  return (content) => {
    if (!reads.length) return
    const contents = collect(content, { texts: [], tags: [], tagsWithNumber: [], lists: new Set() })
    const read = reads.splice(0).find((one) => one.isCurrent() && showsIn(one, contents))
    if (!read) return
    const what = read.name.includes(' ') ? read.name : `the state "${read.name}"`
    warn(
      `mount was given elements that read ${what} outside any block or component, so they will ` +
        `never update. Read it in a block: mount(() => DIV(state.count), '#app').`,
      'frozen reads',
    )
  }
}

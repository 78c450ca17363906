/**
 * Finds state that was read while the elements for `mount` were being made, where nothing tracks it.
 * Such a read has left only its value behind, so that is what is looked for.
 */
import { isValidElement } from 'preact'
import { onLooseRead } from '../../state/loose-reads.js'
import { elementsMade, serialOf } from '../preact-internals.js'
import { traitsOf } from '../traits.js'
import { warn } from './warn.js'

interface Read {
  name: string
  value: string | number | boolean
  isCurrent(): boolean
  /** How many elements had been made by then. */
  made: number
}

const MAX_READS = 200

/** What some elements show or were given, and when their tags were made. */
interface Contents {
  texts: string[]
  tags: number[]
}

function collect(content: unknown, found: Contents): Contents {
  if (Array.isArray(content)) for (const item of content) collect(item, found)
  else if (isValidElement(content)) {
    if (traitsOf(Object(content)).tagName) found.tags.push(serialOf(content))
    collect(Object.values(content.props), found)
  } else if (typeof content === 'string' || typeof content === 'number')
    found.texts.push(`${content}`)
  return found
}

function showsIn({ value, made }: Read, { texts, tags }: Contents): boolean {
  // A read between two of the tags went into them, whatever became of its value.
  if (tags.some((serial) => serial <= made) && tags.some((serial) => serial > made)) return true
  // A condition leaves no value, but its element comes next, or a copy of that from `.on`.
  if (typeof value === 'boolean')
    return tags.some((serial) => serial === made + 1 || serial === made + 2)
  const escaped = `${value}`.replace(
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
      typeof value === 'number' || typeof value === 'boolean' || typeof value === 'string'
    if (!isShowable) return
    if (!reads.length) queueMicrotask(() => reads.splice(0))
    if (reads.push({ name, value, isCurrent, made: elementsMade() }) > MAX_READS)
      reads.splice(0, MAX_READS / 2)
  })
  return (content) => {
    if (!reads.length) return
    const contents = collect(content, { texts: [], tags: [] })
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

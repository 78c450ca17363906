import { defaultOf, isRequired, type Param } from '../../params/declare.js'
import { describe } from '../../utils/describe.js'
import { type Dictionary, isPlain } from '../../utils/objects.js'
import type { Entry } from '../cache/entry.js'
import { isDraftKey } from '../query/data.js'
import { isDateOnly } from './date-only.js'
import { attributeOf } from './definition.js'
import { blankOf, decode, encode } from './encoding.js'
import { readKey, unlink } from './links.js'

/** What an attribute reads as when the row has no value for it. */
function fallback(entry: Entry, param: Param): unknown {
  entry.track('loaded')
  if (!isRequired(param)) return defaultOf(param)
  if (param.allow_nil) return null
  // A form for a new record starts empty, and not at 0 or in 1970.
  if (
    entry.status === 'new' &&
    (param.type === Number || param.type === Date || isDateOnly(param.type))
  )
    return undefined
  const blank = blankOf(param.type)
  const arrival = blank === undefined && entry.source?.demand()
  if (arrival) throw arrival
  return blank
}

export function readAttribute(entry: Entry, name: string): unknown {
  const param =
    entry.definition.attributes.get(name) ?? attributeOf(entry.collection.definition, name)
  const value = readKey(entry, name)
  if (
    isDraftKey(value) &&
    (name === entry.collection.definition.primaryKey || entry.linkOf(name))
  ) {
    return undefined
  }
  if (value !== null) return decode(param.type, value)
  const isNull = name in entry.current && (param.allow_nil || param.default === null)
  if (isNull || (name in entry.edits && !param.optional)) return null
  return name in entry.edits ? undefined : fallback(entry, param)
}

/** Takes values as they come, so that a form can hold what is not valid yet. */
export function assign(entry: Entry, values: unknown): void {
  const { definition } = entry
  if (!isPlain(values)) throw new TypeError(`Expected attributes, but got ${describe(values)}.`)
  const edits: Dictionary = {}
  for (const [name, value] of Object.entries(values)) {
    const { type } = attributeOf(definition, name)
    if (name === definition.primaryKey && entry.status !== 'new' && value !== entry.key) {
      throw new TypeError(`The id of a saved record of ${definition.name} cannot change.`)
    }
    // A date field that was cleared holds ''.
    edits[name] = value === '' && isDateOnly(type) ? null : encode(value)
  }
  for (const name in edits) unlink(entry, name)
  entry.edit(edits)
}

export function readAll(entry: Entry): Dictionary {
  const names = [...entry.definition.attributes.keys()]
  return Object.fromEntries(names.map((name) => [name, readAttribute(entry, name)]))
}

export function readChanges(entry: Entry): Dictionary {
  entry.track('changes')
  return Object.fromEntries(
    Object.keys(entry.edits).map((name) => {
      const { type } = attributeOf(entry.collection.definition, name)
      const old = entry.saved[name]
      return [name, [isDraftKey(old) ? undefined : decode(type, old), readAttribute(entry, name)]]
    }),
  )
}

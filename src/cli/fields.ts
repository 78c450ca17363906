/** Reads the `name:type:modifier` arguments of `generate model`. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { model } from '../data/model/builder.js'
import { parseName } from './names.js'
import { Refusal } from './refusal.js'

export interface Field {
  name: string
  /** These three are code. */
  type: string
  options: string[]
  sample: string
}

const SAMPLES = {
  String: "'Text'",
  Number: '1',
  Boolean: 'true',
  Date: 'new Date()',
  DateOnly: "'2026-01-31'",
  Object: '{}',
}

type TypeName = keyof typeof SAMPLES

/** Rails' words, and the library's own. */
const TYPES = new Map<string, TypeName>([
  ['string', 'String'],
  ['text', 'String'],
  ['number', 'Number'],
  ['integer', 'Number'],
  ['float', 'Number'],
  ['boolean', 'Boolean'],
  ['date', 'DateOnly'],
  ['datetime', 'Date'],
  ['json', 'Object'],
  ...(Object.keys(SAMPLES) as TypeName[]).map((name) => [name, name] as const),
])

const MODIFIERS = new Map([
  ['unique', 'unique: true'],
  ['uniq', 'unique: true'],
  ['index', 'index: true'],
])

const MODEL_CALL = /\bmodel\(\s*['"]([\w-]+)['"]([^)]*)\)/

export interface Table {
  name: string
  idType: 'String' | 'Number'
}

/** The table of the model in `src/models/FILE.ts`, if there is one. */
export function tableIn(app: string, file: string): Table | undefined {
  const path = join(app, 'src/models', `${file}.ts`)
  const [, name, options = ''] =
    (existsSync(path) && MODEL_CALL.exec(readFileSync(path, 'utf8'))) || []
  return name ? { name, idType: /\bid:\s*String\b/.test(options) ? 'String' : 'Number' } : undefined
}

function reference(given: string, app: string, own: { file: string; table: string }): Field {
  const target = given.replace(/_id$/, '')
  const { file } = parseName(target, 'model', 'post:references')
  const isOwn = file === own.file
  const table: Table | undefined = isOwn
    ? { name: own.table, idType: 'Number' }
    : tableIn(app, file)
  if (!table) {
    throw new Refusal(
      `"${given}:references" needs a model in src/models/${file}.ts. Make that first.`,
    )
  }
  return {
    name: `${file.replaceAll('-', '_')}_id`,
    type: table.idType,
    // The first row has no other to refer to.
    options: [`references: '${table.name}'`, ...(isOwn ? ['default: null'] : [])],
    sample: SAMPLES[table.idType],
  }
}

function parseField(text: string, app: string, own: { file: string; table: string }): Field {
  const [name = '', typeName = 'string', ...modifiers] = text.split(':')
  if (!/^[a-z]\w{0,59}$/i.test(name)) {
    throw new Refusal(
      `"${name}" cannot name a field. Start with a letter, and use up to 60 letters, digits and ` +
        'underscores: due_on:date.',
    )
  }
  const type = TYPES.get(typeName)
  if (!type && typeName !== 'references') {
    const known = [...TYPES.keys()].filter((word) => word === word.toLowerCase())
    throw new Refusal(`"${text}" has no known type. Use ${known.join(', ')} or references.`)
  }
  const field: Field = type
    ? { name, type, options: type === 'Boolean' ? ['default: false'] : [], sample: SAMPLES[type] }
    : reference(name, app, own)
  // The server fills these in.
  if (type === 'Date' && /^(created|updated)_at$/.test(name)) field.options.push('optional: true')
  for (const modifier of modifiers) {
    const option = MODIFIERS.get(modifier)
    if (!option) throw new Refusal(`"${text}" may end in :unique or :index, not in :${modifier}.`)
    if (type === 'Object') throw new Refusal(`"${text}" is JSON, which cannot have an index.`)
    if (!field.options.includes(option)) field.options.push(option)
  }
  return field
}

export function parseFields(
  texts: string[],
  app: string,
  own: { file: string; table: string },
): Field[] {
  const fields = texts.map((text) => parseField(text, app, own))
  // To SQLite, names that differ only in case are one column.
  const seen = new Set<string>()
  for (const { name } of fields) {
    const column = name.toLowerCase()
    if (seen.has(column)) throw new Refusal(`the field "${name}" is given twice.`)
    seen.add(column)
    try {
      model(own.table).attribute(column === 'id' ? column : name, String)
    } catch (error) {
      throw new Refusal(Object(error).message)
    }
  }
  return fields
}

/** What the database says of its own tables. */

export interface StoredColumn {
  type: string
  isNullable: boolean
  hasDefault: boolean
  /** Set for an enum. */
  labels?: string[] | null
  /** True for text whose own collation sorts by code point. */
  isBinary?: boolean
  /** How the table's indexes hold it. Set from `StoredIndex`. */
  index?: IndexForm
}

export interface IndexForm {
  /** False where ascending order puts nulls last, unlike the order of queries. */
  hasNullsFirst: boolean
  /** True if the index names the collation that sorts by code point. */
  hasBinaryCollation: boolean
  /** True for an index that a model declared. */
  isDeclared: boolean
}

export interface StoredIndex {
  name: string
  /** False for a partial index. */
  isUnique: boolean
  isPartial: boolean
  /** An expression has no `column`. A key without a `form` cannot give the order of a query. */
  keys: { column: string | null; form?: IndexForm | undefined }[]
}

export type DeleteAction = 'restrict' | 'cascade' | 'nullify' | 'default'

export interface ForeignKey {
  /** SQLite does not tell. */
  name?: string | undefined
  table: string
  columns: string[]
  target: string
  targetColumns: string[]
  onDelete: DeleteAction
}

/** Starts the name of each index and foreign key that a model declares. */
export const DECLARED = 'rubellite_'

const WRITES = /\b(insert\s+into|delete\s+from|merge\s+into|truncate|update\b[^;]*?\bset)\b/i

/** The names in SQL, in lower case. Some are only keywords, or words in a string. */
export function namesIn(text: string): Set<string> {
  const lower = text.toLowerCase()
  const quoted = [...lower.matchAll(/"((?:[^"]|"")+)"/g)].map(([, name = '']) =>
    name.replaceAll('""', '"'),
  )
  return new Set([...quoted, ...(lower.match(/[\p{L}_][\p{L}\d_$]*/gu) ?? [])])
}

export interface StoredObject {
  kind: 'table' | 'view' | 'function' | 'trigger'
  /** For a trigger, that of its table. */
  name: string
  /** The SQL that it stands for. */
  body: string | null
}

/** Which tables a statement involves, by the names in it. It errs toward too many. */
export class StoredSchema {
  readonly foreignKeys: readonly ForeignKey[]
  readonly #byName = new Map<string, StoredObject[]>()

  constructor(objects: readonly StoredObject[], foreignKeys: readonly ForeignKey[]) {
    this.foreignKeys = foreignKeys
    for (const object of objects) {
      const name = object.name.toLowerCase()
      this.#byName.set(name, [...(this.#byName.get(name) ?? []), object])
    }
  }

  /** The tables that SQL names, itself or through views and functions. */
  tablesIn(text: string): string[] {
    const tables = this.#objectsIn(text).filter(({ kind }) => kind !== 'function')
    return [...new Set(tables.map(({ name }) => name))].sort()
  }

  /** True if SQL changes rows, itself or through a function. */
  mayWrite(text: string): boolean {
    return WRITES.test(text) || this.#objectsIn(text).some(({ body }) => WRITES.test(body ?? ''))
  }

  /** The tables behind a view, or that a table's triggers name. Empty for a plain table. */
  tablesBehind(table: string): string[] {
    const objects = this.#byName.get(table.toLowerCase()) ?? []
    return objects.flatMap(({ kind, body }) =>
      kind === 'function' ? [] : this.tablesIn(body ?? ''),
    )
  }

  /** The tables that a view reads. Empty for a table. */
  tablesOfView(name: string): string[] {
    const view = this.#byName.get(name.toLowerCase())?.find(({ kind }) => kind === 'view')
    return view ? this.tablesIn(view.body ?? '') : []
  }

  /** True if a write may leave a row other than its own statement did. */
  hasTriggers(table: string): boolean {
    return !!this.#byName.get(table.toLowerCase())?.some(({ kind }) => kind !== 'table')
  }

  /** These tables, and all that triggers and foreign keys may change along with them. */
  withKnockOnTables(tables: readonly string[]): Set<string> {
    const found = new Set(tables)
    for (const table of found) {
      for (const other of this.tablesBehind(table)) found.add(other)
      for (const key of this.foreignKeys) {
        if (key.target === table && key.onDelete !== 'restrict') found.add(key.table)
      }
    }
    return found
  }

  #objectsIn(text: string): StoredObject[] {
    const objects: StoredObject[] = []
    const names = namesIn(text)
    for (const name of names) {
      for (const object of this.#byName.get(name) ?? []) {
        if (object.kind === 'trigger') continue
        objects.push(object)
        for (const inner of namesIn(object.body ?? '')) names.add(inner)
      }
    }
    return objects
  }
}

/** What a statement of the app's tried to write. A database's error often names no table or column. */
import type { InsertQueryNode, OperationNode } from 'kysely'
import type { Write } from '../../data/transport.js'
import { peer } from '../peers.js'

export interface AttemptedWrite {
  table: string
  action: Write['action']
  /** By column. Only plain values are known, and of several rows only the first's. */
  values: [column: string, value: unknown][]
}

/** Kysely's statement, by the error that it failed with. */
export const refusedStatements = new WeakMap<object, OperationNode>()

function nameOf(node: OperationNode | undefined): string {
  const { ColumnNode, TableNode } = peer('kysely')
  if (node && TableNode.is(node)) return node.table.identifier.name
  return node && ColumnNode.is(node) ? node.column.name : ''
}

function plainValueOf(node: OperationNode): unknown {
  return peer('kysely').ValueNode.is(node) ? node.value : undefined
}

function firstRowOf({ values }: InsertQueryNode): readonly unknown[] {
  const { PrimitiveValueListNode, ValuesNode } = peer('kysely')
  const [row] = values && ValuesNode.is(values) ? values.values : []
  if (!row) return []
  return PrimitiveValueListNode.is(row) ? row.values : row.values.map(plainValueOf)
}

/** Nothing for plain SQL, or for an error that is not a statement's. */
export function attemptedWriteOf(error: unknown): AttemptedWrite | undefined {
  const { DeleteQueryNode, InsertQueryNode, UpdateQueryNode } = peer('kysely')
  const node = refusedStatements.get(Object(error))
  if (!node) return undefined
  if (InsertQueryNode.is(node)) {
    const row = firstRowOf(node)
    const { columns = [] } = node
    const values: AttemptedWrite['values'] = columns.map((one, at) => [nameOf(one), row[at]])
    return { table: nameOf(node.into), action: 'create', values }
  }
  if (UpdateQueryNode.is(node)) {
    const { updates = [] } = node
    const values: AttemptedWrite['values'] = updates.map(({ column, value }) => [
      nameOf(column),
      plainValueOf(value),
    ])
    return { table: nameOf(node.table), action: 'update', values }
  }
  if (!DeleteQueryNode.is(node)) return undefined
  return { table: nameOf(node.from.froms[0]), action: 'destroy', values: [] }
}

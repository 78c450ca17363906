import type { Row } from '../query/data.js'
import type { Dispatch } from './protocol.js'

/** The server operations that have receivers, by name. */
export const receiversByOperation = new Map<string, Set<(params: Row) => void>>()

export function deliver({ name, params }: Dispatch): void {
  for (const listener of receiversByOperation.get(name) ?? []) listener(params)
}

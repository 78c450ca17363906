import type { Declarations } from './component-builder/definition.js'
import type { VirtualNode } from './preact-internals.js'

/** What an element's type says about it. */
export interface Traits {
  /** Set for a tag, also when a field's class stands behind it. */
  tagName?: string
  /** Set for one of our components. */
  definition?: Declarations
  /** Set for the view of a route, whose key does not make it a row of a list. */
  isRoute?: boolean
  name?: string
}

export function traitsOf({ type }: VirtualNode): Traits {
  return typeof type === 'string' ? { tagName: type } : Object(type)
}

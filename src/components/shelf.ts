/**
 * Lets Preact diff some rows of a list without seeing the others. The rows are the children of a
 * `Shelf`, which Preact passes over. Each change is rendered just before it, in a portal into the
 * list's own parent node, and the shelf then takes the result. This file knows Preact's private fields.
 */
// Preact 10 has no `createPortal`. Asking for it by name would fail before our own error can say so.
import * as preact from 'preact'
import { UiElement } from '../dsl/element.js'
import { HOSTED, type VirtualNode, vnodeOf } from '../dsl/preact-internals.js'
import { compareChild, isGroup, keepAll, UNCHANGED } from '../dsl/skip-unchanged.js'
import { isSettled, type Rendered } from '../dsl/stand-in.js'
import { toList } from '../utils/objects.js'
import { fewestMoves } from './fewest-moves.js'

/** Preact neither matches nor unmounts an old child that has this flag. */
const MATCHED_FLAG = 2

/** New outputs for some rows, which Preact diffs in one go. */
interface Patch {
  /** Rows that showed nothing and are neighbours go together, and so do tags that keep their nodes. */
  kind: 'new' | 'in place' | 'other'
  indexes: number[]
  old: Rendered[]
  outputs: unknown[]
}

class Shelf extends preact.Component<{ update?: ShelfUpdate }> {
  override componentWillReceiveProps({ update }: Shelf['props']): void {
    update?.finish(vnodeOf(this))
  }

  override shouldComponentUpdate(): boolean {
    return false
  }

  /** After the first, only an error or a `Suspense` above makes Preact insist on a render. */
  render(): preact.ComponentChildren {
    const { update, children } = this.props
    // Rows lie as deep here as they do in a patch, below its portal and its fragment.
    vnodeOf(this).__b++
    return update ? keepAll(update.shelf) : children
  }
}

/** A new shelf, with the first output of each view. */
export function newShelf(views: readonly object[], outputs: unknown[]): VirtualNode {
  return new UiElement(Shelf, { [HOSTED]: views, children: outputs })
}

/** The shelf among what a component has rendered, if Preact got as far as that. */
export function shelfIn(vnode: VirtualNode | undefined): VirtualNode | undefined {
  const shelf = vnode?.__k?.[0]
  return shelf?.__c instanceof Shelf ? shelf : undefined
}

/** Preact's own vnodes have the same fields as ours. */
function asVirtual(vnode: unknown): VirtualNode {
  return vnode as VirtualNode
}

/** A fragment that looks as if it had rendered these rows. */
function groupOf(rows: Rendered[]): VirtualNode {
  const group = new UiElement(preact.Fragment, {})
  group.__k = rows
  for (const row of rows) {
    if (!row) continue
    row.__ = group
    // Preact looks for the node after a child from its index on. None of these is worth a look.
    row.__i = rows.length
    group.__e ??= row.__e
  }
  return group
}

/** Preact renders parents first by their depth, and does not renew that in what it passes over. */
function deepen(vnode: Rendered): void {
  if (!vnode) return
  vnode.__b++
  vnode.__k?.forEach(deepen)
}

function kindOfChange(row: Rendered | undefined, output: unknown): Patch['kind'] {
  if (!row) return 'new'
  const { type, key }: Partial<VirtualNode> = Object(output)
  const keepsNode = typeof type === 'string' && type === row.type && key === row.key
  return keepsNode && isSettled(row) ? 'in place' : 'other'
}

function moveNodes(vnode: Rendered, parent: Element, before: Node | null): void {
  // A portal has no node, and its children stay where they are.
  if (!vnode?.__e) return
  if (typeof vnode.type === 'function') {
    for (const child of vnode.__k ?? []) moveNodes(child, parent, before)
  } else if (vnode.__e.parentNode === parent && 'moveBefore' in parent) {
    // Unlike inserting, this keeps the focus and does not load a frame again.
    ;(parent.moveBefore as Node['insertBefore'])(vnode.__e, before)
  } else parent.insertBefore(vnode.__e, before)
}

/** One round of changes to a rendered shelf. */
export class ShelfUpdate {
  readonly shelf: VirtualNode
  readonly #parent: Element
  readonly #patches: Patch[] = []
  #rows: Rendered[]
  /** The first node after the list. */
  readonly #end: Node | null

  constructor(shelf: VirtualNode, parent: Element) {
    this.shelf = shelf
    this.#parent = parent
    this.#rows = shelf.__k ?? []
    this.#end = nodeAfter(shelf, parent, this.#portal(null).type)
    // Rows that came or moved while the list was set aside are in another parent, where Preact leaves them.
    if (this.needsAllRows) for (const row of this.#rows) moveNodes(row, parent, this.#end)
  }

  /** True when a `Suspense` has set the rows aside. Preact must then see each of them again. */
  get needsAllRows(): boolean {
    return !this.shelf.__v
  }

  /** Puts the rows in a new order. `places` gives each row's old index, or -1 for a new row. */
  rearrange(places: readonly number[]): void {
    const left = this.#rows
    const rows = new Array<Rendered>(places.length)
    for (let index = 0; index < places.length; index++) {
      const place = places[index] ?? -1
      const row = place < 0 ? null : (left[place] ?? null)
      rows[index] = row
      if (!row) continue
      left[place] = null
      if (place !== index) row.__i = index
    }
    this.#rows = this.shelf.__k = rows
    const old = left.filter((row) => row)
    if (old.length) this.#patches.push({ kind: 'other', indexes: [], old, outputs: [] })
    for (const index of fewestMoves(places)) {
      const row = rows[index]
      if (row?.__e) moveNodes(row, this.#parent, this.#nodeFrom(index + 1))
    }
  }

  /** Gives a row its new output. Call it in the order of the rows. */
  change(index: number, output: unknown): void {
    const rows = this.#rows
    const old = rows[index]
    let result = output
    // A row keeps its nodes between `a` and `[a, b]`, so once it has been a group it stays one.
    if (old && !isGroup(old) && Array.isArray(output)) {
      deepen(old)
      // There is no comparing with this group: only a diff gives it a place in the tree.
      rows[index] = groupOf([old])
    } else result = compareChild(isGroup(old) ? toList(output) : output, rows, index)
    if (result === UNCHANGED) return
    const row = rows[index]
    const kind = kindOfChange(row, result)
    let patch = this.#patches.at(-1)
    const isApart = kind === 'other' || (kind === 'new' && patch?.indexes.at(-1) !== index - 1)
    if (patch?.kind !== kind || isApart) {
      patch = { kind, indexes: [], old: [], outputs: [] }
      this.#patches.push(patch)
    }
    patch.indexes.push(index)
    patch.outputs.push(result)
    if (row) patch.old.push(row)
  }

  /** What the shelf's parent renders: the patches, and then the shelf. */
  render(views: readonly object[]): VirtualNode[] {
    const { shelf } = this
    const portals: VirtualNode[] = []
    const oldPortals: VirtualNode[] = []
    let next = 0
    for (const { indexes, old, outputs } of this.#patches) {
      next = this.#nextShown(Math.max(next, (indexes.at(-1) ?? -1) + 1))
      // Preact puts new nodes before the node of the next old child.
      const nextRow = asVirtual({ __e: this.#nodeFrom(next), __u: MATCHED_FLAG })
      const group = groupOf(old)
      group.__i = 0
      group.__ = Object.assign(this.#portal(null), { __k: [group, nextRow], __: shelf.__ })
      oldPortals.push(group.__)
      const props = { [HOSTED]: indexes.map((index) => views[index]), children: outputs }
      portals.push(this.#portal([new UiElement(preact.Fragment, props)]))
    }
    shelf.__i = oldPortals.length
    if (shelf.__) shelf.__.__k = [...oldPortals, shelf]
    return [...portals, new UiElement(Shelf, { [HOSTED]: views, update: this })]
  }

  /** Takes the rendered patches onto the shelf, whose new vnode is `next`, and drops their portals. */
  finish(next: VirtualNode): void {
    const { shelf } = this
    const rows = this.#rows
    for (const [order, { indexes }] of this.#patches.splice(0).entries()) {
      const rendered = next.__?.__k?.[order]?.__k?.[0]?.__k
      indexes.forEach((index, at) => {
        const row = rendered?.[at] ?? null
        rows[index] = row
        if (!row) return
        row.__ = shelf
        row.__i = index
      })
    }
    shelf.__e = rows[this.#nextShown(0)]?.__e ?? null
    // Or the old vnodes would keep earlier rows alive.
    shelf.props = next.props
    if (shelf.__) shelf.__.__k = []
    next.__i = 0
    if (next.__) next.__.__k = [next]
  }

  #portal(children: unknown[] | null): VirtualNode {
    return asVirtual(preact.createPortal(children, this.#parent))
  }

  /** The index of the first row from there on that has a node. */
  #nextShown(from: number): number {
    let index = from
    while (index < this.#rows.length && !this.#rows[index]?.__e) index++
    return index
  }

  #nodeFrom(index: number): Node | null {
    return firstNode(this.#rows, index, this.#parent) ?? this.#end
  }
}

/** The first node of the vnodes from an index on. Another script may have taken some away. */
function firstNode(vnodes: Rendered[], from: number, container: Element): Node | undefined {
  for (let index = from; index < vnodes.length; index++) {
    const vnode = vnodes[index]
    if (!vnode?.__e) continue
    if (vnode.__e.parentNode === container) return vnode.__e
    const inner = typeof vnode.type === 'function' && firstNode(vnode.__k ?? [], 0, container)
    if (inner) return inner
  }
  return undefined
}

/** The first node that follows those of a vnode, inside the same element or portal. */
function nodeAfter(vnode: VirtualNode, container: Element, portalType: unknown): Node | null {
  const parent = vnode.__
  if (!parent) return null
  const node = firstNode(parent.__k ?? [], vnode.__i + 1, container)
  if (node) return node
  const isOutermost = typeof parent.type === 'string' || parent.type === portalType
  return isOutermost ? null : nodeAfter(parent, container, portalType)
}

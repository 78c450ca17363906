import { h, render, type VNode } from 'preact'
import { startUp } from '../operations/startup.js'
import { checks } from './checks/index.js'
import { toChild } from './children.js'
import { TryView } from './loading/try-view.js'
import { firstNodeIn } from './preact-internals.js'
import type { Child } from './types/elements.js'
import { throwingUncaught } from './uncaught.js'

export type Container = Element | DocumentFragment
export type MountTarget = string | Container

/** What `mount` returns. */
export interface Mounted {
  /** Removes what was mounted, and runs its clean-up. */
  unmount(): void
}

const inUse = new WeakSet<Node>()

export function findTarget(target: MountTarget | null): Container {
  const node = typeof target === 'string' ? document.querySelector(target) : target
  if (node?.nodeType) return node
  throw new Error(`Cannot find the target "${target}". Is it in the page before this script runs?`)
}

export function isMountedIn(container: Container): boolean {
  return inUse.has(container)
}

function clear(container: Container): void {
  if (inUse.delete(container)) throwingUncaught(() => render(null, container))
}

/**
 * Renders into a selector or node, in place of what is there. Mounting there again updates it.
 *
 * @example
 * mount(() => P('Unread: ', inbox.unread), '#app')
 */
export function mount(content: Child, target: MountTarget | null): Mounted {
  const container = findTarget(target)
  checks?.mount(content)
  checks?.frozenReads(content)
  startUp()
  // Other code may have emptied the container since the last mount.
  if (firstNodeIn(container)?.parentNode === null) clear(container)
  if (!inUse.has(container)) container.replaceChildren()
  return renderInto(container, content, render)
}

/** The bare Try lets other libraries' lazy components appear when nothing else waits for them. */
export function rootOf(content: Child): VNode {
  return h(TryView, null, toChild(content))
}

export function renderInto(
  container: Container,
  content: Child,
  renderRoot: (root: VNode, container: Container) => void,
): Mounted {
  inUse.add(container)
  throwingUncaught(() => renderRoot(rootOf(content), container))
  // Bound, since a closure would keep the content alive for as long as the handle.
  return { unmount: clear.bind(null, container) }
}

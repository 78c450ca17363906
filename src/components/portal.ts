import type { ComponentChildren } from 'preact'
// Preact 10 has no `createPortal`. Asking for it by name would fail before our own error can say so.
import * as preact from 'preact'
import { argumentsOf, takeProps, toChild } from '../dsl/children.js'
import { UiElement } from '../dsl/element.js'
import { findTarget, type MountTarget } from '../dsl/mount.js'
import { isRenderingToString } from '../dsl/preact-internals.js'
import type { Child, GroupElement } from '../dsl/types/elements.js'
import { View } from '../dsl/view.js'
import { currentAppContext } from '../state/app-context.js'
import { raw } from '../state/proxies.js'

/** The target may be part of the very render that is under way, or of the markup that it takes over. */
function isInThisRender(to: MountTarget | null): boolean {
  const node = typeof to === 'string' ? document.querySelector(to) : to
  return node ? !!currentAppContext().ssr?.container?.contains(node) : typeof to === 'string'
}

class PortalView extends View<{ to: MountTarget | null }> {
  #isMounted = false
  #awaitsTarget = false

  renderContent(): ComponentChildren {
    const { to, children } = this.props
    if (isRenderingToString()) return null
    this.#awaitsTarget = !this.#isMounted && isInThisRender(to)
    return this.#awaitsTarget ? null : preact.createPortal(children, findTarget(to))
  }

  override componentDidMount(): void {
    this.#isMounted = true
    if (this.#awaitsTarget) this.invalidate()
  }
}

/** Renders its children elsewhere in the page: `Portal({ to: 'body' }, Dialog())`. */
export function Portal(
  props: { to: MountTarget | null; key?: unknown },
  ...children: Child[]
): GroupElement
export function Portal(this: unknown, ...given: unknown[]): unknown {
  const args = argumentsOf(this, given)
  const { to, key } = takeProps(args) ?? {}
  return new UiElement(PortalView, { to, children: toChild(args) }, raw(key))
}

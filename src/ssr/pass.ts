import { options } from 'preact'
import { renderToString } from 'preact-render-to-string'
import { Guard } from '../dsl/loading/guard.js'
import { rootOf } from '../dsl/mount.js'
import { type Props, setInstance, spyOnVnodes, type VirtualNode } from '../dsl/preact-internals.js'
import type { Child } from '../dsl/types/elements.js'
import { currentAppContext, type SsrHooks } from '../state/app-context.js'
import { runTracked } from '../state/tracked-run.js'
import { type Heads, takeHeads } from './head.js'
import { SelectedOptions } from './selected-options.js'
import { ServerGuard } from './server-guard.js'
import { markSpecialText, mendSpecialText } from './special-text.js'

export interface Pass {
  html: string
  heads: Heads
  /** What the render was missing. */
  waits: PromiseLike<unknown>[]
  /** False if a fallback or a rescue took the place of some content. */
  isWhole: boolean
  /** See `Prerendered`. */
  errors: unknown[]
}

/** Ends each load before it can start. */
export const NO_LOADS: SsrHooks = { onLoadRead: (loader) => loader.dispose() }

/** Renders to a string once. `visit` sees each component's vnode, and may give it an instance. */
export function renderPass(
  content: Child,
  visit?: (vnode: VirtualNode) => object | undefined,
): Pass {
  const context = currentAppContext()
  const guards: ServerGuard[] = []
  const selected = new SelectedOptions()
  /** An element may be shared between renders, so it gets its own props back. */
  const ownProps = new Map<VirtualNode, Props>()

  function restoreProps(vnode: VirtualNode): void {
    vnode.props = ownProps.get(vnode) ?? vnode.props
    ownProps.delete(vnode)
  }

  function before(vnode: VirtualNode): void {
    // A render inside this one, such as an island's, has a context and a pass of its own.
    if (currentAppContext() !== context) return
    if (ownProps.size) restoreProps(vnode)
    const props = selected.mark(vnode) ?? markSpecialText(vnode)
    if (props) {
      ownProps.set(vnode, vnode.props)
      vnode.props = props
    }
    if (typeof vnode.type === 'string') return
    if (vnode.type === Guard) {
      const guard = new ServerGuard()
      guards.push(guard)
      // A guard's vnode is made anew for each render, so nothing else sees the change.
      vnode.type = ServerGuard
      setInstance(vnode, guard)
    }
    // An element that two renders share must not hand the first one's instance to the second.
    else setInstance(vnode, visit?.(vnode) ?? null)
  }

  const errorBoundaries: unknown = Reflect.get(options, 'errorBoundaries')
  Object.assign(options, { errorBoundaries: true })
  const render = (): string => renderToString(rootOf(content))
  const result = runTracked(() => spyOnVnodes(render, before))
  const isMarked = ownProps.size > 0
  for (const vnode of ownProps.keys()) restoreProps(vnode)
  Object.assign(options, { errorBoundaries })
  for (const guard of guards) guard.stopWaiting?.()
  if (result.stopped) throw result.error
  const waits = result.waits ?? []
  const isWhole = !waits.length && !guards.some(({ isBlank }) => isBlank)
  const { html, heads } = takeHeads(result.value ?? '')
  const errors = [...new Set(guards.flatMap(({ unexpectedErrors }) => unexpectedErrors))]
  return { html: isMarked ? mendSpecialText(html) : html, heads, waits, isWhole, errors }
}

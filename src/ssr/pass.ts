import { options } from 'preact'
import { renderToString } from 'preact-render-to-string'
import { Guard } from '../dsl/loading/guard.js'
import { rootOf } from '../dsl/mount.js'
import { setInstance, spyOnVnodes, type VirtualNode } from '../dsl/preact-internals.js'
import type { Child } from '../dsl/types/elements.js'
import { runTracked } from '../state/tracked-run.js'
import { SelectedOptions } from './selected-options.js'
import { ServerGuard } from './server-guard.js'

export interface Pass {
  html: string
  /** What the render was missing. */
  waits: PromiseLike<unknown>[]
  /** False if a fallback or a rescue took the place of some content. */
  isWhole: boolean
}

/** Renders to a string once. `visit` sees each component's vnode, and may give it an instance. */
export function renderPass(
  content: Child,
  visit?: (vnode: VirtualNode) => object | undefined,
): Pass {
  const guards: ServerGuard[] = []
  const selection = new SelectedOptions()

  function before(vnode: VirtualNode): void {
    if (typeof vnode.type === 'string') selection.before(vnode)
    else if (vnode.type === Guard) {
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
  const result = runTracked(() => spyOnVnodes(render, before, (vnode) => selection.after(vnode)))
  Object.assign(options, { errorBoundaries })
  for (const guard of guards) guard.stopWaiting?.()
  if (result.stopped) throw result.error
  const waits = result.waits ?? []
  const isWhole = !waits.length && !guards.some(({ isBlank }) => isBlank)
  return { html: result.value ?? '', waits, isWhole }
}

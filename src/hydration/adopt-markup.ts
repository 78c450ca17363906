/**
 * Preact's own hydration trusts the markup: it checks no attribute, and gives each element the first
 * node with its tag. So the content is rendered as `mount` would, but in a document that loads
 * nothing. Before any ref or hook runs, the server's nodes are made to equal that render, and take
 * the place of its nodes.
 */
import { type ContainerNode, hydrate, type Ref, render, type VNode } from 'preact'
import { UiElement } from '../dsl/element.js'
import { eventOfProp } from '../dsl/events.js'
import type { Container } from '../dsl/mount.js'
import {
  moveTree,
  type Props,
  rootVnodeIn,
  spyOnVnodes,
  type VirtualNode,
} from '../dsl/preact-internals.js'
import { isObject } from '../utils/objects.js'
import { HydrationHooks } from './hydration-hooks.js'
import { replayMissedEvents } from './missed-events.js'
import { Morph, type MorphOptions } from './morph.js'

const XHTML = 'http://www.w3.org/1999/xhtml'

/** These props end up as markup, which the server's node has been given already. */
const NOT_PROPERTIES =
  /^(children|style|dangerouslySetInnerHTML|defaultValue|textContent|innerText)$/

function isHandler(name: string, value: unknown): boolean {
  return name.startsWith('on') && typeof value === 'function'
}

function silence(event: Event): void {
  event.stopPropagation()
}

/** Has Preact attach handlers or a ref to one node, by hydrating it alone. */
function attach(node: Element, handlers: Props, ref?: Ref<unknown>): void {
  // Markup of its own keeps Preact away from the node's children, and is not set while hydrating.
  const props = { ...handlers, dangerouslySetInnerHTML: { __html: '' } }
  // These are all that Preact reads of a container whose one child is in its place.
  const holder = { firstChild: node, childNodes: [node] } as unknown as ContainerNode
  hydrate(new UiElement(node.localName, props, undefined, ref) as unknown as VNode, holder)
}

/** Sets the properties that no attribute has brought along, such as `indeterminate`. */
function copyProperties(node: Element, rendered: Element, props: Props): void {
  for (const [name, value] of Object.entries(props)) {
    if (value === undefined || !(name in node)) continue
    if (NOT_PROPERTIES.test(name) || isHandler(name, value)) continue
    if (isCustomProperty(node, name)) {
      if (isObject(value)) node.removeAttribute(name)
      if (Reflect.get(node, name) !== value) Reflect.set(node, name, value)
    } else if (!rendered.hasAttribute(name.toLowerCase()) && node.getAttribute('type') !== 'file') {
      const shown: unknown = Reflect.get(rendered, name)
      if (Reflect.get(node, name) !== shown) Reflect.set(node, name, shown)
    }
  }
}

/** Custom elements are not defined in the other document, so they got such props as attributes. */
function isCustomProperty({ localName }: Element, name: string): boolean {
  return localName.includes('-') && !(name in HTMLElement.prototype)
}

/** Each ref that was replaced for the render, by its replacement. A copy of a vnode may hold that. */
const originalRefs = new WeakMap<object, Ref<unknown>>()

/** Renders into a container that holds the server's markup. `visit` sees each vnode on the way. */
export function adoptMarkup(
  root: VNode,
  container: Container,
  options: MorphOptions,
  visit: (vnode: VirtualNode) => void,
): void {
  const { namespaceURI, localName } = 'localName' in container ? container : document.body
  const inert = document.implementation.createHTMLDocument()
  const scratch = inert.createElementNS(namespaceURI ?? XHTML, localName)
  const morph = new Morph(options)
  const withRefs: VirtualNode[] = []
  const hooks = HydrationHooks.current()
  hooks.container = container
  let isRendered = false

  /** Preact has queued each ref with its rendered node by the time that the server's takes over. */
  function redirectRef(vnode: VirtualNode): void {
    const ref = originalRefs.get(Object(vnode.ref)) ?? vnode.ref
    if (!ref || typeof vnode.type !== 'string') return
    vnode.ref = (rendered: unknown) => {
      const node = rendered instanceof Element && morph.kept.get(rendered)
      if (node instanceof Element) return attach(node, {}, ref)
      return typeof ref === 'function'
        ? ref(rendered)
        : void Object.assign(ref, { current: rendered })
    }
    originalRefs.set(vnode.ref, ref)
    withRefs.push(vnode)
  }

  function takeOver(): void {
    isRendered = true
    hooks.container = undefined
    for (const vnode of withRefs) vnode.ref = originalRefs.get(Object(vnode.ref))
    morph.children(container, scratch)
    moveTree(scratch, container, morph.kept, (rendered, props) => {
      const node = morph.kept.get(rendered) ?? rendered
      if (!(node instanceof Element)) return
      // WebKit has given up on a `<source>` in the other document, and does not try again.
      if (node === rendered && node instanceof HTMLMediaElement && !node.src) node.load()
      copyProperties(node, rendered, props)
      if (node === rendered) return
      const handlers = Object.entries(props).filter(([name, value]) => isHandler(name, value))
      if (handlers.length) attach(node, Object.fromEntries(handlers))
      // The node that is dropped may yet fire, as a video does that cannot load there.
      for (const [name] of handlers) scratch.addEventListener(eventOfProp(name)[0], silence, true)
      replayMissedEvents(node)
    })
  }

  spyOnVnodes(
    () => render(root, scratch),
    (vnode) => {
      if (isRendered) return
      redirectRef(vnode)
      visit(vnode)
    },
    (vnode) => !isRendered && vnode === rootVnodeIn(scratch) && takeOver(),
  )
}

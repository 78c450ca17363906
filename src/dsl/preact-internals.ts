/**
 * Preact's private fields. Besides this file, only `stand-in.ts`, `skip-unchanged.ts` and
 * `components/shelf.ts` know them. Tests pin what we assume of each.
 */
import { type Component, h, options, type Ref } from 'preact'
import { type Dictionary, isThenable } from '../utils/objects.js'

export type Props = Record<PropertyKey, unknown>

/** Ids count down, so that they never meet Preact's own. Zero would mean "not rendered". */
let lastId = -1

export function newVnodeId(): number {
  return --lastId
}

/** How many elements have been made so far. */
export function elementsMade(): number {
  return -lastId
}

/** What `elementsMade` gave once this element had been made. */
export function serialOf(element: object): number {
  return -(element as VirtualNode).__v
}

/** What Preact knows a vnode by. Versions that differ would show nothing of ours, and say nothing. */
function vnodeMarker(): unknown {
  const sample: object = h('a', null)
  const isKnown =
    Object.is(sample.constructor, Symbol.for('pv')) &&
    (process.env.NODE_ENV === 'production' ||
      ['__k', '__', '__b', '__e', '__c', '__v', '__i', '__u'].every((field) => field in sample))
  if (!isKnown) throw new Error('Rubellite needs Preact 11.3.0. See: npm ls preact')
  return sample.constructor
}

const VNODE_MARKER = /* @__PURE__ */ vnodeMarker()

/**
 * A vnode with the fields of Preact's own, but with a prototype that can hold methods. It must have
 * one subclass only: each further shape of vnode slows all of Preact's diff.
 */
export abstract class VirtualNode {
  declare type: string | ((props: never) => unknown) | (new (props: never) => unknown)
  declare props: Props
  declare key: unknown
  declare ref: Ref<unknown> | undefined
  /** Children, parent, depth, first DOM node, component, identity, index, flags. */
  declare __k: (VirtualNode | null)[] | null
  declare __: VirtualNode | null
  declare __b: number
  declare __e: Element | Text | null
  declare __c: Mounted | null
  declare __v: number
  declare __i: number
  declare __u: number

  constructor(type: VirtualNode['type'], props: Props, key?: unknown, ref?: VirtualNode['ref']) {
    this.type = type
    this.props = props
    this.key = key
    this.ref = ref
    this.__k = null
    this.__ = null
    this.__b = 0
    this.__e = null
    this.__c = null
    // Preact knows a vnode by this. It is an own field, so that a spread copy is a vnode too.
    ;(this as { constructor: unknown }).constructor = VNODE_MARKER
    this.__v = newVnodeId()
    this.__i = -1
    this.__u = 0
  }

  /** React libraries know an element by this. */
  get $$typeof(): symbol {
    return Symbol.for('react.element')
  }
}

interface Mounted extends Component<unknown, unknown> {
  /** Its vnode, the node that it renders into, and its handler for promises thrown below it. */
  __v: VirtualNode
  __P: Element | null
  __c?: (promise: PromiseLike<unknown>, thrower: VirtualNode) => void
}

interface PrivateOptions {
  /** Hands an error to the nearest boundary above a vnode, and throws it if there is none. */
  __e(error: unknown, vnode: VirtualNode, old?: VirtualNode, info?: object): void
  /** Set while preact-render-to-string runs. */
  __s?: boolean
  /** Called before and after each vnode is rendered. */
  __b?: ((vnode: VirtualNode) => void) | undefined
  diffed?: ((vnode: object) => void) | undefined
  /** Called before a component renders, and before a vnode is unmounted. */
  __r?: ((vnode: VirtualNode) => void) | undefined
  unmount?: ((vnode: VirtualNode) => void) | undefined
}

const privateOptions = options as unknown as PrivateOptions

/** On a view that Preact does not know of, the component that renders its output. */
export const HOST = Symbol()

/** A prop that lists such views, one for each child that is the output of one. */
export const HOSTED = Symbol()

function hostOf(instance: object): Mounted {
  return ((instance as { [HOST]?: object })[HOST] ?? instance) as Mounted
}

export function vnodeOf(instance: object): VirtualNode {
  return hostOf(instance).__v
}

export function isRenderingToString(): boolean {
  return !!privateOptions.__s
}

export function parentNodeOf(instance: object): Element | null {
  return hostOf(instance).__P
}

export function rootVnodeIn(container: object): VirtualNode | undefined {
  return (container as { __k?: VirtualNode }).__k
}

/** The first node that Preact rendered into a container. */
export function firstNodeIn(container: object): Node | null | undefined {
  return rootVnodeIn(container)?.__e
}

/**
 * Hands a rendered tree to another container, in which `replacements` stand for some of its nodes.
 * `visit` gets each element as it was rendered, after those inside it.
 */
export function moveTree(
  from: Element,
  to: object,
  replacements: ReadonlyMap<Node, Element | Text>,
  visit: (rendered: Element, props: Props) => void,
): void {
  const replace = <T extends Node | null>(node: T): T =>
    // A node is replaced by one of its own kind.
    (Object.is(node, from) ? to : ((node && replacements.get(node)) ?? node)) as T
  function move(vnode: VirtualNode | null | undefined): void {
    if (!vnode) return
    const { __e: rendered, __c: instance } = vnode
    vnode.__k?.forEach(move)
    vnode.__e = replace(rendered)
    if (instance) instance.__P = replace(instance.__P)
    if (typeof vnode.type === 'string') visit(rendered as Element, vnode.props)
  }
  const root = rootVnodeIn(from)
  Object.assign(to, { __k: root })
  move(root)
}

/** Visits the elements and texts below an instance, and their insides if `visit` returns true. */
export function walkNodes(
  instance: object,
  visit: (node: Element | Text, props: Dictionary) => unknown,
): void {
  const walk = (parent: VirtualNode): void => {
    for (const vnode of parent.__k ?? []) {
      if (!vnode) continue
      const isComponent = typeof vnode.type === 'function'
      if (isComponent || (vnode.__e && visit(vnode.__e, vnode.props))) walk(vnode)
    }
  }
  walk(vnodeOf(instance))
}

/** The instance, and the instances above it, nearest first. */
export function* lineageOf(instance: object): Generator<object> {
  yield instance
  for (let vnode = vnodeOf(instance); vnode?.__; vnode = vnode.__) {
    const { props, __c: above } = vnode.__
    const hosted: object | undefined = Object(props[HOSTED])[vnode.__i]
    if (hosted) yield hosted
    if (above) yield above
  }
}

/** Hands an error to the boundaries above an instance, and throws it if none takes it. */
export function raiseFrom(instance: object, error: unknown, info: object): void {
  privateOptions.__e(error, vnodeOf(instance), undefined, info)
}

const INSERT_FLAG = 4

/** A component that throws keeps its nodes, but unless it is marked, the next ones go before them. */
function keepPlace(thrower: VirtualNode): void {
  if (thrower.__k?.length) thrower.__u |= INSERT_FLAG
}

let routesPromises = false

/**
 * Makes `catcher` hear of promises that other libraries' components throw below it. Preact's core
 * treats those as errors. This is the protocol of its Suspense, so the nearest of either kind wins.
 */
export function catchPromises(
  catcher: object,
  handle: (promise: PromiseLike<unknown>, thrower: Component<unknown, unknown>) => void,
): void {
  ;(catcher as Mounted).__c = (promise, thrower) => {
    // Here too, since preact/compat calls this directly if it was loaded after our hook.
    keepPlace(thrower)
    if (thrower.__c) handle(promise, thrower.__c)
  }
  if (!routesPromises) routePromises()
}

/** A function of its own, so that the hook's closure keeps no catcher alive. */
function routePromises(): void {
  routesPromises = true
  const catchError = privateOptions.__e
  privateOptions.__e = (error, vnode, ...rest) => {
    if (isThenable(error)) keepPlace(vnode)
    for (let above = vnode.__; above && isThenable(error); above = above.__) {
      if (above.__c?.__c) return above.__c.__c(error, vnode)
    }
    catchError(error, vnode, ...rest)
  }
}

/** Calls `listener` with each element's node as it is unmounted, before it leaves the page. */
export function onNodeUnmount(listener: (node: unknown) => void): void {
  const { unmount } = privateOptions
  privateOptions.unmount = (vnode) => {
    if (typeof vnode.type === 'string') listener(vnode.__e)
    unmount?.(vnode)
  }
}

let nextRenderTasks: WeakMap<object, () => void> | undefined

/** Runs a task once, when any library's component is about to render again or to be unmounted. */
export function beforeNextRender(instance: object, task: () => void): void {
  nextRenderTasks ??= listenForRenders()
  nextRenderTasks.get(instance)?.()
  nextRenderTasks.set(instance, task)
}

function listenForRenders(): WeakMap<object, () => void> {
  const tasks = new WeakMap<object, () => void>()
  for (const name of ['__r', 'unmount'] as const) {
    const hook = privateOptions[name]
    privateOptions[name] = (vnode) => {
      if (vnode.__c) {
        tasks.get(vnode.__c)?.()
        tasks.delete(vnode.__c)
      }
      hook?.(vnode)
    }
  }
  return tasks
}

/** Calls `before` and `after` around each vnode that `render` gets to, in the DOM or as a string. */
export function spyOnVnodes<T>(
  render: () => T,
  before: (vnode: VirtualNode) => void,
  after?: (vnode: object) => void,
): T {
  const { __b, diffed } = privateOptions
  privateOptions.__b = (vnode) => {
    before(vnode)
    __b?.(vnode)
  }
  privateOptions.diffed = after
    ? (vnode) => {
        diffed?.(vnode)
        after(vnode)
      }
    : diffed
  try {
    return render()
  } finally {
    Object.assign(privateOptions, { __b, diffed })
  }
}

export function parentOf(vnode: VirtualNode): VirtualNode | null {
  return vnode.__
}

/** preact-render-to-string keeps an instance on its vnode, and uses any that it finds there. */
export function setInstance(vnode: VirtualNode, instance: object | null): void {
  vnode.__c = instance as Mounted | null
}

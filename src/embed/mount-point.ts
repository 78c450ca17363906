import { Component, type ComponentChild, h } from 'preact'
import { UiElement } from '../dsl/element.js'
import { TryView } from '../dsl/loading/try-view.js'
import { type Mounted, mount } from '../dsl/mount.js'
import { walkNodes } from '../dsl/preact-internals.js'

/** Runs `enter` when it appears, and what that returns when it goes. */
export class Presence extends Component<{ enter: (instance: object) => (() => void) | undefined }> {
  #leave: (() => void) | undefined

  override componentDidMount(): void {
    this.#leave = this.props.enter(this)
  }

  override componentWillUnmount(): void {
    this.#leave?.()
  }

  render(): ComponentChild {
    return this.props.children
  }
}

/** True for an element, and for text that is more than white space. */
export function isContent(node: Node): boolean {
  return 'tagName' in node || (node.nodeType === Node.TEXT_NODE && !!node.textContent?.trim())
}

/** One component in a node of someone else's page. If it fails, a fallback takes its place. */
export class MountPoint {
  readonly #container: Element | ShadowRoot
  readonly #report: (error: unknown) => void
  #mounted: Mounted | undefined
  #content: UiElement | undefined
  #root: object | undefined
  #hasFailed = false

  constructor(container: Element | ShadowRoot, report: (error: unknown) => void) {
    this.#container = container
    this.#report = report
  }

  get isShowing(): boolean {
    return !!this.#mounted
  }

  get hasFailed(): boolean {
    return this.#hasFailed
  }

  /** The outermost nodes that were rendered, less those in portals. */
  get nodes(): Node[] {
    const nodes: Node[] = []
    if (this.#root) walkNodes(this.#root, (node) => void nodes.push(node))
    return nodes.filter(({ parentNode }) => !parentNode || parentNode === this.#container)
  }

  /** True when the page has emptied the container, or given it other content. */
  get isOverwritten(): boolean {
    const { nodes } = this
    return nodes.length > 0 && nodes.every((node) => !node.parentNode)
  }

  /** Mounts or updates. After a failure it starts afresh, since new params may be the cure. */
  show(element: ComponentChild, fallback: ComponentChild, loading?: () => ComponentChild): void {
    if (this.#hasFailed) this.clear()
    this.#content = new UiElement(TryView, { children: element }).rescue((error: unknown) =>
      h(Presence, { key: 'failed', enter: () => this.#fail(error) }, fallback),
    )
    this.#mount(loading ? this.#content.while_loading(loading) : this.#content)
  }

  /** Drops the `loading` that `show` was given. */
  stopWaiting(): void {
    if (this.#content && !this.#hasFailed) this.#mount(this.#content)
  }

  /** A clean-up that throws is logged, so that it keeps no other component from ending. */
  clear(): void {
    const mounted = this.#mounted
    this.#mounted = this.#content = this.#root = undefined
    try {
      mounted?.unmount()
    } catch (error) {
      this.#report(error)
    }
  }

  #mount(content: UiElement): void {
    const enter = (root: object): undefined => {
      this.#root = root
    }
    this.#mounted = mount(h(Presence, { enter }, content), this.#container)
  }

  /** Returns what ends the failure. */
  #fail(error: unknown): () => void {
    this.#hasFailed = true
    this.#report(error)
    return () => {
      this.#hasFailed = false
    }
  }
}

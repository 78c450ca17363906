import { type ComponentChild, h } from 'preact'
import { definitionOf } from '../dsl/component-builder/create-component.js'
import { isThenable } from '../utils/objects.js'
import { isContent, MountPoint, Presence } from './mount-point.js'
import { logBroken, onMorph } from './page.js'
import { readParams } from './read-params.js'
import type { Registry } from './registry.js'
import { waitUntil } from './when.js'

/** Marks an element as taken, for every copy of the library. A clone of it does not have the mark. */
export const OWNER = Symbol.for('rubellite.island.v1')

export function nameOf(element: Element): string | undefined {
  return element.getAttribute('data-component')?.trim()
}

/** One `data-component` element, from the moment it is found until it is let go. */
export class Island {
  readonly name: string
  readonly #element: Element
  readonly #mountPoint: MountPoint
  readonly #cleanups: (() => void)[] = []
  #component: unknown
  /** What the server wrote. It shows until the component does, and again if that fails or ends. */
  #markup: ChildNode[] = []
  #isStarting = true
  #isOver = false

  constructor(element: Element, name: string) {
    this.name = name
    this.#element = element
    this.#mountPoint = new MountPoint(element, this.#report)
  }

  get isOverwritten(): boolean {
    return this.#mountPoint.isOverwritten
  }

  start(registry: Registry): void {
    const element = this.#element
    Reflect.set(element, OWNER, true)
    this.#cleanups.push(onMorph(element, (next) => this.#morph(next)))
    const moment = element.getAttribute('data-when')?.trim()
    const load = (): void => this.#take(registry.get(this.name))
    try {
      if (moment) this.#cleanups.push(waitUntil(moment, element, load))
      else load()
    } catch (error) {
      this.#report(error)
    }
  }

  /** Renders with the params that the element has now. */
  render(): void {
    const component = this.#component
    if (this.#isOver || typeof component !== 'function') return
    try {
      const text = this.#element.getAttribute('data-params') ?? ''
      this.#show(component(readParams(definitionOf(component)?.params ?? [], text)))
    } catch (error) {
      this.#report(error)
    }
  }

  end(): void {
    this.#isOver = true
    for (const cleanup of this.#cleanups) cleanup()
    this.#clear()
    Reflect.deleteProperty(this.#element, OWNER)
  }

  readonly #report = (error: unknown): void =>
    logBroken(`island "${this.name}"`, this.#element, error)

  #take(component: unknown): void {
    if (isThenable(component)) component.then((loaded) => this.#take(loaded), this.#report)
    else {
      this.#component = component
      this.render()
    }
  }

  #show(content: ComponentChild): void {
    if (!this.#mountPoint.isShowing) this.#markup = [...this.#element.childNodes]
    const fallback = h(Presence, { enter: () => this.#showMarkup() })
    if (!this.#isStarting || !this.#markup.some(isContent)) {
      this.#mountPoint.show(content, fallback)
      return
    }
    // The markup also stands in for the first load. Later ones are the component's own business.
    let isLoading = false
    const enter = (): (() => void) => {
      isLoading = true
      return () => queueMicrotask(() => this.#started())
    }
    this.#mountPoint.show(content, fallback, () => h(Presence, { enter }, fallback))
    if (!isLoading) this.#started()
  }

  #started(): void {
    this.#isStarting = false
    this.#mountPoint.stopWaiting()
  }

  #showMarkup(): () => void {
    this.#element.append(...this.#markup)
    return () => {
      for (const node of this.#markup) node.remove()
    }
  }

  #clear(): void {
    if (!this.#mountPoint.isShowing) return
    this.#mountPoint.clear()
    // Whoever emptied the element, or gave it new content, keeps what they made.
    if (!this.#element.firstChild) this.#element.append(...this.#markup)
  }

  /** An island that stays keeps its state. Anything else is morphed from the server's markup. */
  #morph(next: Element | undefined): boolean {
    const mountPoint = this.#mountPoint
    if (next && nameOf(next) === this.name && mountPoint.isShowing && !mountPoint.hasFailed)
      return true
    this.#clear()
    return false
  }
}

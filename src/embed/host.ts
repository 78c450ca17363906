import { type ComponentChild, h } from 'preact'
import type { ComponentDefinition } from '../dsl/component-builder/definition.js'
import { dashed } from '../dsl/style.js'
import type { ParseResult } from '../params/check.js'
import { defaultOf, type Param } from '../params/declare.js'
import type { Dictionary } from '../utils/objects.js'
import { relayEvents } from './host-events.js'
import { LightChildren, RENDERED } from './light-children.js'
import { isContent, MountPoint } from './mount-point.js'
import { logBroken, mayComeBack, onMorph, whenParsed } from './page.js'
import { collect, readAttribute } from './read-params.js'

export interface HostOptions {
  component: (params: Dictionary) => ComponentChild
  definition: ComponentDefinition
  shadow: boolean
  sheets: CSSStyleSheet[]
}

/** What stands behind one custom element. The element itself has only its params for members. */
export class Host {
  readonly #element: HTMLElement
  readonly #options: HostOptions
  readonly #handlers: Dictionary
  readonly #readings = new Map<Param, ParseResult>()
  readonly #observer = new MutationObserver(() => this.#followChildren())
  #mountPoint: MountPoint | undefined
  #light: LightChildren | undefined
  /** The same element in every render, so that children are no reason to render. */
  #slot: ComponentChild
  #hasChildren = false
  #isQueued = false

  constructor(element: HTMLElement, options: HostOptions) {
    this.#element = element
    this.#options = options
    this.#handlers = relayEvents(element, Object.keys(options.definition.events))
    if (!options.shadow) onMorph(element, (next) => this.#morph(next))
  }

  get(param: Param): unknown {
    const { value, problems } = this.#reading(param)
    return value === undefined || problems.length ? defaultOf(param) : value
  }

  set(param: Param, reading: ParseResult): void {
    this.#readings.set(param, reading)
    this.#queueRender()
  }

  connect(): void {
    whenParsed(() => {
      const { params } = this.#options.definition
      // A script may set a required property just after it has added the element.
      if (params.some((param) => this.#reading(param).problems.length)) this.#queueRender()
      else if (!this.#mountPoint) this.#render()
      this.#adoptStyles()
    })
  }

  /** Waits, since a move is a removal that an insertion follows. */
  disconnect(): void {
    const end = (): unknown => this.#element.isConnected || this.#end()
    if (mayComeBack(this.#element)) setTimeout(end)
    else queueMicrotask(end)
  }

  #reading(param: Param): ParseResult {
    return this.#readings.get(param) ?? readAttribute(param, null)
  }

  readonly #report = (error: unknown): void =>
    logBroken(`<${this.#element.localName}>`, this.#element, error)

  #queueRender(): void {
    if (this.#isQueued) return
    this.#isQueued = true
    queueMicrotask(() => whenParsed(() => this.#isQueued && this.#render()))
  }

  #render(): void {
    this.#isQueued = false
    if (!this.#element.isConnected) return
    const { component, definition } = this.#options
    try {
      const params = collect(
        definition.params.map((param) => [
          `"${dashed(param.name)}"`,
          param.name,
          this.#reading(param),
        ]),
      )
      const mountPoint = this.#mountPoint ?? this.#begin()
      this.#hasChildren = this.#findChildren()
      const children = this.#hasChildren ? this.#slot : undefined
      mountPoint.show(component({ ...params, ...this.#handlers, children }), children)
      this.#light?.shelve()
    } catch (error) {
      this.#report(error)
    }
  }

  #begin(): MountPoint {
    const element = this.#element
    const root =
      this.#options.shadow && (element.shadowRoot ?? element.attachShadow({ mode: 'open' }))
    this.#light = root ? undefined : new LightChildren(element)
    this.#slot = this.#light?.slot ?? h('slot', null)
    this.#mountPoint = new MountPoint(root || element, this.#report)
    this.#observer.observe(element, { childList: true })
    this.#adoptStyles()
    return this.#mountPoint
  }

  #end(): void {
    this.#observer.disconnect()
    this.#mountPoint?.clear()
    this.#light?.giveBack()
    this.#mountPoint = this.#light = this.#slot = undefined
  }

  #adoptStyles(): void {
    const { shadow, sheets } = this.#options
    const root = shadow ? this.#element.shadowRoot : this.#element.getRootNode()
    if (!sheets.length || !(root instanceof ShadowRoot || root instanceof Document)) return
    const missing = sheets.filter((sheet) => !root.adoptedStyleSheets.includes(sheet))
    if (missing.length) root.adoptedStyleSheets = [...root.adoptedStyleSheets, ...missing]
  }

  #findChildren(): boolean {
    return this.#light?.hasContent ?? [...this.#element.childNodes].some(isContent)
  }

  /** The page may add children at any time, or replace them all and the output with them. */
  #followChildren(): void {
    const light = this.#light
    if (light && this.#mountPoint) {
      const { nodes, isOverwritten } = this.#mountPoint
      if (isOverwritten) {
        light.replace(light.strangers(nodes))
        this.#element.append(...nodes)
      } else light.add(light.strangers(nodes))
      light.shelve()
    }
    if (this.#hasChildren !== this.#findChildren()) this.#render()
  }

  #morph(next: Element | undefined): boolean {
    if (!next || !this.#light) return false
    next.setAttribute(RENDERED, this.#element.getAttribute(RENDERED) ?? '')
    this.#light.replace([...next.childNodes])
    this.#queueRender()
    return true
  }
}

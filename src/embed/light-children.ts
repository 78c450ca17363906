import { type ComponentChild, h } from 'preact'
import { isContent } from './mount-point.js'

/**
 * On a host whose content is output. Turbo and htmx cache copies of the page, and a copy must not
 * take that output for its children. The value is the version of this format.
 */
export const RENDERED = 'data-rubellite'
const VERSION = '1'

/**
 * The children of a custom element without a shadow root: the page's own nodes, listeners and all.
 * They stand in a `<slot>` where the component renders them, and wait in a `<template>` otherwise.
 */
export class LightChildren {
  readonly #host: HTMLElement
  readonly #shelf = document.createElement('template')
  #holder: ParentNode = this.#shelf.content

  /** Takes the children out of the host. */
  constructor(host: HTMLElement) {
    this.#host = host
    this.#shelf.setAttribute('name', this.#name)
    this.#holder.append(
      ...((host.hasAttribute(RENDERED) ? this.#findInCopy() : host)?.childNodes ?? []),
    )
    host.setAttribute(RENDERED, VERSION)
  }

  get hasContent(): boolean {
    return [...this.#holder.childNodes].some(isContent)
  }

  /** Named, so that inside another element's shadow root it attracts none of that one's children. */
  get slot(): ComponentChild {
    return h('slot', { name: this.#name, ref: this.#place })
  }

  /** The host's children that were neither rendered nor put there by this class. */
  strangers(rendered: Node[]): Node[] {
    const own = new Set([this.#shelf, ...rendered])
    return [...this.#host.childNodes].filter((node) => !own.has(node))
  }

  add(nodes: Node[]): void {
    this.#holder.append(...nodes)
  }

  replace(nodes: Node[]): void {
    this.#holder.replaceChildren(...nodes)
  }

  /** Keeps children that do not show inside the host, so that a copy of it has them too. */
  shelve(): void {
    if (this.#holder !== this.#shelf.content || !this.hasContent) this.#shelf.remove()
    else if (!this.#shelf.parentNode) this.#host.append(this.#shelf)
  }

  giveBack(): void {
    this.#shelf.remove()
    this.#host.removeAttribute(RENDERED)
    this.#host.prepend(...this.#holder.childNodes)
  }

  get #name(): string {
    return `${this.#host.localName}-children`
  }

  readonly #place = (slot: Element | null): (() => void) => {
    if (slot) this.#moveTo(slot)
    return () => {
      if (this.#holder === slot) this.#moveTo(this.#shelf.content)
    }
  }

  #moveTo(holder: ParentNode): void {
    holder.append(...this.#holder.childNodes)
    this.#holder = holder
    // Not now: Preact is in the middle of arranging the host's nodes.
    queueMicrotask(() => this.#host.hasAttribute(RENDERED) && this.shelve())
  }

  #findInCopy(): ParentNode | undefined {
    const host = this.#host
    const holders = host.querySelectorAll(`[name="${CSS.escape(this.#name)}"]`)
    const holder = [...holders].find((node) => node.closest(CSS.escape(host.localName)) === host)
    return holder instanceof HTMLTemplateElement ? holder.content : holder
  }
}

import { type Signal, signal } from '@preact/signals-core'
import type { ComponentChildren } from 'preact'
import { toChild } from '../dsl/children.js'
import { UiElement } from '../dsl/element.js'
import type { Child, GroupElement } from '../dsl/types/elements.js'
import { View } from '../dsl/view.js'
import { inAppContext } from '../state/app-context.js'
import { Cells } from '../state/cells.js'
import { noteRead } from '../state/loose-reads.js'
import { currentOwner, NoOwnerError } from '../state/owner.js'

/** What `context` returns. */
export interface Context<T> {
  /** The value of the nearest `provide` above the component or block that reads it. Tracked. */
  readonly value: T
  /** Gives a value to the components and blocks among the children. It adds no element. */
  provide(value: T, ...children: Child[]): GroupElement
}

/** The key of a provided value. No app would give its state this name. */
export const PROVIDED = 'provided value'

/** What one provider holds. */
export class Provided {
  /** Stands for the context in prerendered data, since a context has no name. */
  readonly fallback: unknown
  readonly #cells = new Cells()
  #value: unknown

  constructor(value: unknown, fallback: unknown) {
    this.#value = value
    this.fallback = fallback
  }

  get [PROVIDED](): unknown {
    this.#cells.track(PROVIDED)
    return this.#value
  }

  change(value: unknown): void {
    if (Object.is(value, this.#value)) return
    this.#value = value
    this.#cells.notify(PROVIDED)
  }
}

/** What the providers above a view hold, outermost first. */
export function providersOf(view: Pick<View, 'context'> | undefined): Provided[] {
  const entries = view?.context ?? {}
  return Object.getOwnPropertySymbols(entries)
    .map((key) => entries[key])
    .filter((entry) => entry instanceof Provided)
}

/** Each context has a class of its own, so that Preact never takes one's provider for another's. */
function providerClass(key: symbol, fallback: unknown, onMount: () => void): UiElement['type'] {
  return class Provider extends View<{ value: unknown }> {
    readonly #provided = new Provided(this.props.value, fallback)

    override componentWillMount(): void {
      onMount()
    }

    override componentWillReceiveProps({ value }: { value: unknown }): void {
      this.#provided.change(value)
    }

    override getChildContext(): object {
      return { [key]: this.#provided }
    }

    renderContent(): ComponentChildren {
      return this.props.children
    }
  }
}

/** What stands behind `Context`. */
export class TreeContext {
  readonly fallback: unknown
  readonly #key = Symbol()
  readonly #provider: UiElement['type']

  constructor(fallback: unknown) {
    this.fallback = fallback
    this.#provider = providerClass(this.#key, fallback, () => {
      this.#isProvided().value = true
    })
  }

  get value(): unknown {
    const owner = currentOwner()
    const provided: Provided | undefined = owner?.context[this.#key]
    if (provided) return provided[PROVIDED]
    noteRead?.('a context', this.fallback)
    // With no place in the tree, the fallback is right only while nothing provides another value.
    if (owner || !this.#isProvided().value) return this.fallback
    throw new NoOwnerError(
      'A context was read outside any component or block. Read it in a render, a hook or a .load ' +
        '(before any await), and keep the value for handlers.',
    )
  }

  provide(value: unknown, ...children: unknown[]): unknown {
    return new UiElement(this.#provider, { value, children: toChild(children) })
  }

  #isProvided(): Signal<boolean> {
    return inAppContext(this, () => signal(false))
  }
}

/**
 * A value that a part of the tree shares without params. `fallback` is its value outside any `provide`.
 *
 * @example
 * const Theme = context('light')
 * mount(Theme.provide('dark', () => DIV({ class: Theme.value })), '#app')
 */
export function context<T>(fallback: T): Context<T>
export function context(fallback: unknown): unknown {
  return new TreeContext(fallback)
}

import { type BoundFunctions, getQueriesForElement, type queries } from '@testing-library/preact'
import { UiElement, wrappedBy } from '../dsl/element.js'
import { handlerProp } from '../dsl/events.js'
import { mount as mountInPage } from '../dsl/mount.js'
import { traitsOf } from '../dsl/traits.js'
import type { Child } from '../dsl/types/elements.js'
import { startRoutersAt } from '../router/seam.js'
import { onCleanup } from './cleanup.js'

export interface FiredEvent {
  /** The event's name. */
  readonly name: string
  /** What it was fired with. */
  readonly args: readonly unknown[]
}

/** What `mount` gives: Testing Library's queries over the page, and these. */
export interface TestMount extends BoundFunctions<typeof queries> {
  /** The element that holds the content. */
  readonly container: HTMLElement
  /** The events that the mounted component has fired, in order. */
  readonly events: readonly FiredEvent[]
  /** The arguments of each firing of one event. */
  readonly fired: (name: string) => (readonly unknown[])[]
  /** Mounts other content in the same place, as when a parent passes new params. */
  readonly update: (content: Child) => void
  /** Removes the content. */
  readonly unmount: () => void
}

/** A copy of a component's element that notes each event, and still answers as its handlers do. */
function recording(element: UiElement, events: FiredEvent[]): UiElement {
  const props = { ...element.props }
  const inner = wrappedBy(element)
  if (inner) props.children = recording(inner, events)
  for (const name of Object.keys(traitsOf(element).blueprint?.events ?? {})) {
    const handler = props[handlerProp(name)]
    props[handlerProp(name)] = (...args: unknown[]): unknown => {
      events.push({ name, args })
      return typeof handler === 'function' ? handler(...args) : undefined
    }
  }
  return new UiElement(element.type, props, element.key, element.ref)
}

/** Mounts content in the page for a test. With `url`, routers start there, in memory. */
export function mount(content: Child, { url }: { url?: string } = {}): TestMount {
  if (typeof document === 'undefined') {
    throw new Error(
      `rubellite/testing needs a DOM. In Vitest, set test.environment to 'happy-dom'.`,
    )
  }
  if (url !== undefined) startRoutersAt(url)
  const container = document.body.appendChild(document.createElement('div'))
  const events: FiredEvent[] = []
  const update = (next: Child): void => {
    mountInPage(next instanceof UiElement ? recording(next, events) : next, container)
  }
  const unmount = (): void => mountInPage(null, container).unmount()
  onCleanup(() => {
    container.remove()
    unmount()
  })
  update(content)
  return {
    // Over the whole page, so that what a Portal renders is found too.
    ...getQueriesForElement(document.body),
    container,
    events,
    fired: (name) => events.filter((event) => event.name === name).map(({ args }) => args),
    update,
    unmount,
  }
}

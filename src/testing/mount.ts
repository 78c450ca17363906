import { type BoundFunctions, getQueriesForElement, type queries } from '@testing-library/preact'
import { listOf } from '../dsl/checks/warn.js'
import { UiElement, wrappedBy } from '../dsl/element.js'
import { handlerProp } from '../dsl/events.js'
import { mount as mountInPage } from '../dsl/mount.js'
import { traitsOf } from '../dsl/traits.js'
import type { Child } from '../dsl/types/elements.js'
import { navigatorOf, startRoutersAt } from '../router/internal.js'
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
function recording(element: UiElement, events: FiredEvent[], declared: Set<string>): UiElement {
  const props = { ...element.props }
  const inner = wrappedBy(element)
  if (inner) props.children = recording(inner, events, declared)
  for (const name of Object.keys(traitsOf(element).definition?.events ?? {})) {
    declared.add(name)
    const handler = props[handlerProp(name)]
    props[handlerProp(name)] = (...args: unknown[]): unknown => {
      events.push({ name, args })
      return typeof handler === 'function' ? handler(...args) : undefined
    }
  }
  return new UiElement(element.type, props, element.key, element.ref)
}

/** A router that was unmounted earlier in the test would otherwise go on from where it was. */
function startAt(url: string): void {
  startRoutersAt(url)
  const navigator = navigatorOf()
  if (!navigator || navigator.view?.isLive) return
  navigator.stop()
  navigator.history = navigator.firstUrl = undefined
}

/** Without `url`, a router moves the window, where the next test would then start. */
function restoreAddressLater(): void {
  const { href } = location
  const { state } = history
  onCleanup(() => {
    if (location.href !== href) history.replaceState(state, '', href)
  })
}

/**
 * Mounts content in the page for a test. With `url`, routers start there, in memory.
 *
 * @example
 * mount(Counter())
 * fireEvent.click(screen.getByText('+'))
 */
export function mount(content: Child, { url }: { url?: string } = {}): TestMount {
  if (typeof document === 'undefined') {
    throw new Error(
      `rubellite/testing needs a DOM. In Vitest, set test.environment to 'happy-dom'.`,
    )
  }
  if (url !== undefined) startAt(url)
  restoreAddressLater()
  const container = document.body.appendChild(document.createElement('div'))
  const events: FiredEvent[] = []
  const declared = new Set<string>()
  const update = (next: Child): void => {
    mountInPage(next instanceof UiElement ? recording(next, events, declared) : next, container)
  }
  const fired = (name: string): (readonly unknown[])[] => {
    // An empty list would let a test pass on a misspelt name.
    if (!declared.has(name)) {
      throw new Error(
        `fired: the mounted component has no event "${name}". Its events: ${listOf([...declared])}.`,
      )
    }
    return events.filter((event) => event.name === name).map(({ args }) => args)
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
    fired,
    update,
    unmount,
  }
}

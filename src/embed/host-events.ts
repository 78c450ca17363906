import { handlerProp } from '../dsl/events.js'
import type { Dictionary } from '../utils/objects.js'

/** Keeps the browser's own event of this name, such as a field's `change`, from leaving the host. */
function contain(host: HTMLElement, name: string): void {
  const isFromInside = (event: Event): boolean =>
    !(event instanceof CustomEvent) && event.composedPath()[0] !== host
  const stop = (event: Event): void => {
    if (isFromInside(event)) event.stopPropagation()
  }
  // Listeners that the host got before it was defined run before any of ours, so the event is
  // stopped one step below it.
  const intercept = (event: Event): void => {
    const path = event.composedPath()
    const below = path[path.indexOf(host) - 1]
    if (!event.bubbles || !isFromInside(event)) return
    below?.removeEventListener(name, stop)
    below?.addEventListener(name, stop, { once: true })
  }
  host.addEventListener(name, intercept, true)
  // One that does not bubble, such as `focus`, still reaches the host of a shadow root.
  host.addEventListener(name, (event) => isFromInside(event) && event.stopImmediatePropagation())
}

/** Makes the host dispatch a component's events. Returns the props through which it hears them. */
export function relayEvents(host: HTMLElement, names: string[]): Dictionary {
  const handlers: Dictionary = {}
  for (const name of names) {
    contain(host, name)
    handlers[handlerProp(name)] = (...args: unknown[]): void => {
      const detail = args.length > 1 ? args : args[0]
      host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }))
    }
  }
  return handlers
}

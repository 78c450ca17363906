/** Lets a cache that prerendering knows nothing of, such as the records', travel with the page. */

export interface Carrier {
  /** Called before a prerender, in its realm. Returns the function that gives what was loaded. */
  collect(): () => unknown
  /** Called in the browser with that value, before hydration. */
  adopt(cargo: never): void
}

const carriers = new Map<string, Carrier>()
/** Cargo whose carrier is in code that has yet to load. */
const unclaimed = new Map<string, unknown>()

function deliver(name: string): void {
  const carrier = carriers.get(name)
  if (!carrier || !unclaimed.has(name)) return
  // A carrier gets back what it collected.
  const cargo = unclaimed.get(name) as never
  unclaimed.delete(name)
  carrier.adopt(cargo)
}

export function addCarrier(name: string, carrier: Carrier): void {
  carriers.set(name, carrier)
  deliver(name)
}

export function collectCargo(): () => [name: string, cargo: unknown][] {
  const collectors = [...carriers].map(([name, carrier]) => ({ name, give: carrier.collect() }))
  return () => collectors.map(({ name, give }) => [name, give()])
}

export function adoptCargo(cargo: [name: string, cargo: unknown][]): void {
  for (const [name, value] of cargo) {
    unclaimed.set(name, value)
    deliver(name)
  }
}

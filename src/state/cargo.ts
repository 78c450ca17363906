/** Lets a cache that prerendering knows nothing of, such as the records', travel with the page. */

export interface Carrier {
  /** Labels its cargo in the page. */
  name: string
  /** Called before a prerender, in its app context. Returns the function that gives what was loaded. */
  collect(): () => unknown
  /** Called in the browser with that value, before hydration. */
  adopt(cargo: never): void
}

type Cargo = [name: string, cargo: unknown][]

/**
 * There is one, for records. It is a variable, not an entry of a map, so that a bundler drops the
 * carrier from an app that neither prerenders nor hydrates, where nothing reads it.
 */
let carrier: Carrier | undefined
/** Hands over cargo whose carrier is in code that has yet to load. */
let deliver: (() => void) | undefined

export function setCarrier(given: Carrier): void {
  carrier = given
  deliver?.()
}

export function collectCargo(): () => Cargo {
  if (!carrier) return () => []
  const { name } = carrier
  const give = carrier.collect()
  return () => [[name, give()]]
}

export function adoptCargo(cargo: Cargo): void {
  if (!cargo.length) return
  deliver = () => {
    if (!carrier) return
    deliver = undefined
    // A carrier gets back what it collected.
    for (const [name, value] of cargo) if (name === carrier.name) carrier.adopt(value as never)
  }
  deliver()
}

/** In development, tells a listener of each read of state that no render, watch or load is tracking. */
import { currentRun } from './tracked-run.js'

/** `isCurrent` tells whether the state still has that value. */
type Listener = (name: string, value: unknown, isCurrent: () => boolean) => void

let listener: Listener | undefined

export function onLooseRead(given: Listener): void {
  listener = given
}

/** `holder` is the plain object that has the value under that name, if there is one. */
function note(name: PropertyKey, value: unknown, holder?: object): void {
  if (!currentRun && typeof name === 'string') tell(name, value, holder)
}

function tell(name: string, value: unknown, holder: object | undefined): void {
  listener?.(name, value, () => {
    const own = holder && Object.getOwnPropertyDescriptor(holder, name)
    return !own || !('value' in own) || Object.is(own.value, value)
  })
}

export const noteRead = process.env.NODE_ENV !== 'production' ? note : undefined

import { currentRun } from '../../state/tracked-run.js'
import { describe } from '../../utils/describe.js'
import { lineageOf } from '../preact-internals.js'
import { warn } from './warn.js'

/** The name of the component that a view is, or is inside. */
export function ownerOf(view: object): string | undefined {
  for (const instance of lineageOf(view)) {
    if ('definition' in instance && 'label' in instance) return String(instance.label)
  }
  return undefined
}

/** Names a tag or a call, along with the component that is rendering it. */
export function located(subject: string): string {
  const reader = currentRun?.reader
  const owner = reader && ownerOf(reader)
  return owner ? `${subject} in ${owner}` : subject
}

/** Puts a component's name on an error that is about to be reported as uncaught. */
export function attribute(error: unknown, owner: string | undefined): unknown {
  if (!owner) return error
  if (!(error instanceof Error && Object.isExtensible(error))) {
    const what = error instanceof Error ? error : describe(error)
    return new Error(`${owner} threw ${what}`, { cause: error })
  }
  if (error.message.includes(owner) || / \(in .+\)$/.test(error.message)) return error
  const message = `${error.message} (in ${owner})`
  // Consoles print the stack, which starts with the message as it was.
  const stack = error.message ? error.stack?.replace(error.message, () => message) : error.stack
  Reflect.defineProperty(error, 'message', { value: message, configurable: true, writable: true })
  Reflect.set(error, 'stack', stack)
  return error
}

export function uncoveredLoad(view: object): void {
  warn(
    `${ownerOf(view) ?? 'A block'} is waiting for a load that no Try with a while_loading covers. ` +
      'A Try covers the blocks and components inside it, so read the data in a block: ' +
      'Try(() => H1(user.value.name)).while_loading(…).',
  )
}

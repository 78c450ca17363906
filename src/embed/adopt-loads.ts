import { isThenable } from '../params/plain.js'
import type { Addresses } from '../ssr/addresses.js'
import { ANY_MEMBERS, type Dependencies, type PageData } from '../ssr/page-data.js'
import type { Load, Loader } from '../state/loader.js'
import { writes } from '../state/relay.js'

/** For each key, what to do at the next write of a key of that name. */
const onNextWrite = new Map<unknown, (() => void)[]>()

function hearWrite(key: unknown, keysChanged?: boolean): void {
  const isMember = keysChanged || typeof key !== 'string' || /^\d+$/.test(key)
  for (const name of isMember ? [key, ANY_MEMBERS] : [key]) {
    const tasks = onNextWrite.get(name) ?? []
    onNextWrite.delete(name)
    for (const task of tasks) queueMicrotask(task)
  }
}

/** A name may mean another object than the load read, so the value stays while it loads again. */
function reloadOnWrite(loader: Loader<unknown>, { keys }: Dependencies): void {
  const adopted = loader.outcome.peek()
  let isDue = true
  function reload(): void {
    if (isDue && loader.outcome.peek() === adopted && !loader.loading) loader.reload()
    isDue = false
  }
  writes.listener = hearWrite
  for (const key of keys) onNextWrite.set(key, [...(onNextWrite.get(key) ?? []), reload])
}

/** Running a load is the only other way to learn what it reads. With this signal, `fetch` sends nothing. */
function rehearse(load: Load<unknown>): void {
  const answer = load(AbortSignal.abort())
  if (isThenable(answer)) answer.then(undefined, () => {})
}

/** Makes the listener that gives each load, at its first read, the answer from the server. */
export function loadAdopter(
  loads: PageData['loads'],
  addresses: Addresses,
): (loader: Loader<unknown>) => void {
  const answers = new Map(loads.map(([address, ...answer]) => [address, answer]))
  return (loader) => {
    const { address = '', owner } = addresses.ofLoad(loader) ?? {}
    const answer = answers.get(address)
    if (!answer) return
    const [value, dependencies] = answer
    if (!dependencies) return loader.adopt({ value }, rehearse)
    loader.adopt({ value }, () => dependencies.params.map((name) => owner?.params.values[name]))
    reloadOnWrite(loader, dependencies)
  }
}

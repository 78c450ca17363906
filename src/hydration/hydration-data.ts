import type { VirtualNode } from '../dsl/preact-internals.js'
import { followRoute } from '../router/internal.js'
import { Addresses, type LoadAddress, readingView } from '../ssr/addresses.js'
import { ANY_MEMBERS, type Dependencies, type PageData } from '../ssr/page-data.js'
import { addressRouteLoads, routeAddressOf } from '../ssr/route-loads.js'
import { currentAppContext } from '../state/app-context.js'
import { computed } from '../state/computed.js'
import type { Load, Loader } from '../state/loader.js'
import { currentRelay, writes } from '../state/relay.js'
import { isThenable } from '../utils/objects.js'

/** Renders, and calls `visit` for each vnode. */
type Render<T> = (visit: (vnode: VirtualNode) => undefined) => T
type Listener = (loader: Loader<unknown>) => void

/** The hydrations under way, which may overlap while they wait for a router. */
const listeners = new Set<Listener>()

function listen(listener: Listener): () => void {
  const relay = currentRelay()
  listeners.add(listener)
  relay.onRead = (loader) => {
    for (const hear of listeners) hear(loader)
  }
  return () => {
    listeners.delete(listener)
    if (!listeners.size) relay.onRead = undefined
  }
}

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
function probe(load: Load<unknown>): void {
  const answer = load(AbortSignal.abort())
  if (isThenable(answer)) answer.then(undefined, () => {})
}

/** Gives each load, at its first read, the answer that its twin got on the server. */
export class HydrationData {
  readonly #answers: Map<string, PageData['loads'][number]>
  readonly #adopted = new Set<Loader<unknown>>()
  readonly #applyToViews: () => boolean

  constructor(loads: PageData['loads'], applyToViews: () => boolean) {
    this.#answers = new Map(loads.map((load) => [load[0], load]))
    this.#applyToViews = applyToViews
  }

  /** Answers the hooks and titles of routes, until the result is called. */
  serveRoutes(): () => void {
    addressRouteLoads()
    return listen((loader) => this.#give(loader, { address: routeAddressOf(loader) ?? '' }))
  }

  serve<T>(render: Render<T>): T {
    return this.#during(render, (loader, found) => found && this.#give(loader, found))
  }

  /** Serves a render whose output is dropped. No view starts a load in it, or keeps one. */
  dryRun(render: Render<unknown>, isInOrder: () => boolean): void {
    const own: Loader<unknown>[] = []
    try {
      this.#during(render, (loader, found) => {
        if (found?.owner) own.push(loader)
        if (found && isInOrder()) this.#give(loader, found)
        if (!this.#adopted.has(loader) && readingView()) throw new Promise(() => {})
      })
    } finally {
      for (const loader of own) loader.dispose()
      currentAppContext().values.delete(computed)
    }
  }

  #during<T>(render: Render<T>, hear: (loader: Loader<unknown>, found?: LoadAddress) => void): T {
    const addresses = new Addresses()
    const applies = this.#applyToViews()
    const stop = listen((loader) => hear(loader, applies ? addresses.ofLoad(loader) : undefined))
    // A cached value would hide a read, and each later load would get its neighbour's answer.
    currentAppContext().values.delete(computed)
    try {
      return render((vnode) => void addresses.visit(vnode))
    } finally {
      stop()
    }
  }

  #give(loader: Loader<unknown>, { address, owner }: LoadAddress): void {
    const answer = this.#answers.get(address)
    if (!answer || this.#adopted.has(loader)) return
    this.#adopted.add(loader)
    const [, value, dependencies] = answer
    loader.adopt({ value }, (load) => {
      if (!dependencies) return probe(load)
      for (const name of dependencies.params) owner?.params.values[name]
      followRoute(dependencies.route ?? [])
    })
    if (dependencies) reloadOnWrite(loader, dependencies)
  }
}

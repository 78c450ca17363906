/** Names a piece of state in a way that another process can follow. */
import { routeStateKeys } from '../router/routing.js'
import { Cell } from '../state/cells.js'
import type { Loader } from '../state/loader.js'
import { raw } from '../state/proxies.js'
import { sourcesOf } from '../state/signal-internals.js'
import { stateRoots } from '../state/state-roots.js'
import { isObject } from '../utils/objects.js'
import { digest } from './digest.js'

/** A property, the position of an item in a collection, or `null` for all of the members. */
export type Step = string | number | null

export function isCollection(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Map || value instanceof Set
}

/** A Map's members are its keys and values in turn, and an object's are its keys. */
export function membersOf(value: object): unknown[] {
  if (value instanceof Map) return [...value].flat()
  return isCollection(value) ? [...value] : Object.keys(value)
}

function takeStep(value: unknown, step: Step): unknown {
  if (!isObject(value)) return undefined
  if (typeof step === 'string') return Reflect.get(value, step)
  return step === null ? membersOf(value) : membersOf(value)[step]
}

/** Reads paths, tracked, and hashes what is there. What is inside a tracked object has its own paths. */
export function digestOfPaths(root: unknown, paths: Step[][]): string {
  const values = paths.flatMap((path) => {
    const value = path.reduce(takeStep, root)
    return path.at(-1) === null ? value : [value]
  })
  return digest(values.map((value) => (Object.is(raw(value), value) ? value : 'tracked')))
}

/** A hash of the app's own signals that a load has read. */
export function digestOfBareSignals({ tracker }: Loader<unknown>): string {
  const signals = [...sourcesOf(tracker, routeStateKeys)]
  const bare = signals.filter((one) => !(one instanceof Cell || routeStateKeys.has(one)))
  return digest(bare.map((one) => one.peek()))
}

/** The stores and observables that the app has made, newest first. */
export function liveRoots(): object[] {
  return [...stateRoots].flatMap((root) => root.deref() ?? []).reverse()
}

/** Stores and observables have no names, so they are known by the names of their fields. */
export function shapeOf(root: object): string {
  const target = raw(root)
  return isCollection(target) ? target.constructor.name : digest(Object.keys(target).sort())
}

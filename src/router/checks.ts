import { isValidElement } from 'preact'
import { checkDeclaration } from '../params/declaration.js'
import { describe } from '../utils/describe.js'
import { type Dictionary, isObject, isPlain } from '../utils/objects.js'
import {
  checkKeys,
  type Definition,
  isComponent,
  isRoute,
  labelOf,
  refuse,
} from './routes/definition.js'
import { namesFor } from './routes/find-component.js'
import { patternOf } from './routes/pattern.js'
import type { RouteNode } from './routes/table.js'
import type { RouterOptions } from './types/router.js'

const HISTORIES: unknown[] = [undefined, 'browser', 'hash', 'memory']
const ROUTER_OPTIONS = [
  'history',
  'base',
  'components',
  'create_element',
  'render',
  'parse_query_string',
  'stringify_query',
  'on_error',
  'on_update',
  'view_transitions',
]

function checkMount(subject: string, mount: unknown): void {
  if (typeof mount === 'function') return
  const fix = isValidElement(mount) ? 'Pass the component without calling it' : 'Check the import'
  refuse(subject, `mounts ${describe(mount)}, which is not a component. ${fix}`)
}

function options(start: Partial<Definition>, given: Dictionary): void {
  for (const key of ['mounts', 'index']) {
    if (key in given && !isPlain(given[key])) checkMount(labelOf(start), given[key])
  }
}

function definition(given: Definition): void {
  const subject = labelOf(given)
  for (const mount of Object.values(given.mounts)) checkMount(subject, mount)
  for (const param of given.queries) checkDeclaration(subject, param)
  for (const [name, hook] of given.hooks) {
    if (typeof hook !== 'function') {
      refuse(subject, `needs a function for its ${name} hook, but got ${describe(hook)}`)
    }
  }
}

function lazy(given: Definition, load: unknown): void {
  if (typeof load === 'function') return
  refuse(labelOf(given), `got ${describe(load)} for .lazy. Write .lazy(() => import(…))`)
}

function child(given: unknown, parent: RouteNode | undefined): void {
  if (!given || isRoute(given)) return
  refuse(
    parent ? labelOf(parent) : 'The router',
    `has ${describe(given)} among its routes. Write route(path, { mounts: Component })`,
  )
}

function node(given: RouteNode, components: RouterOptions['components']): void {
  const subject = labelOf(given)
  const names = patternOf(given.pattern).keys.map(({ name }) => name)
  const repeated = names.find((name, position) => names.indexOf(name) < position)
  if (repeated) refuse(subject, `has the param "${repeated}" twice in "${given.pattern}"`)
  const parts = [given.redirect, ...Object.values(given.mounts), ...given.children, ...given.hooks]
  if (components && !parts.some(Boolean)) {
    const [name] = namesFor(given.path ?? '')
    refuse(
      subject,
      `has nothing to show. Give it mounts${name && `, or add ${name} to components`}`,
    )
  }
}

function router(given: RouterOptions): void {
  checkKeys('The router', given, ROUTER_OPTIONS)
  const { history } = given
  if (HISTORIES.includes(history) || (isObject(history) && 'listen' in history)) return
  refuse(
    'The router',
    `has ${describe(history)} for its history. Use 'browser', 'hash', 'memory' or a history object`,
  )
}

function picked(route: Definition, given: unknown): void {
  if (isComponent(given)) return
  refuse(
    labelOf(route),
    `got ${describe(given)} to mount. It needs a component, or a module whose default export is one`,
  )
}

function badTarget(given: unknown): string {
  return `Link needs a path or { path, params, query, hash }, not ${describe(given)}.`
}

/** The development checks, or nothing in production, where bundlers then drop this file. */
export const routeChecks =
  process.env.NODE_ENV !== 'production'
    ? { badTarget, child, definition, lazy, node, options, picked, router }
    : undefined

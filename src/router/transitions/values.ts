/** How the strings of a URL become the params of a component. */
import { definitionOf } from '../../dsl/component-builder/create-component.js'
import { parseInput } from '../../params/convert.js'
import { defaultOf, isSchema, type Param } from '../../params/declare.js'
import type { RawParseResult } from '../../params/rules.js'
import { type Dictionary, toList } from '../../utils/objects.js'
import type { RouteNode } from '../routes/table.js'
import { type Page, stateOf } from './page.js'

/** For each param, the URL text that it was last made from, and its value. */
export type Converted = Map<string, { source: string; value: unknown }>

/** A lone value also counts as a list of one. */
function convert(param: Param, given: unknown): RawParseResult {
  const result = parseInput(param, given)
  return result.faults.length && given !== undefined ? parseInput(param, toList(given)) : result
}

function fromPath(param: Param, { params }: Page): RawParseResult {
  const given = params[param.name]
  return convert(param, param.type === String && Array.isArray(given) ? given.join('/') : given)
}

/** A bad value gives way to the route's default, and failing that to the component's. */
function fromQuery(param: Param, declared: Param, { query }: Page): unknown {
  const read = convert(declared, query[param.name])
  const value = read.faults.length ? defaultOf(declared) : read.value
  // A schema may transform its input, and then would not take its own output.
  if (isSchema(param.type) && param.type === declared.type) return value
  const own = convert(param, value)
  return own.faults.length ? undefined : own.value
}

/** Whether the path params suit all the components that are known by now. */
export function paramsFit(page: Page): boolean {
  return page.matchedRoutes
    .flatMap(({ mounts }) => Object.values(mounts))
    .flatMap((mount) => definitionOf(mount)?.params ?? [])
    .every(
      (param) => !Object.hasOwn(page.params, param.name) || !fromPath(param, page).faults.length,
    )
}

/**
 * What a component gets from a page: the values that it declares. A foreign one declares nothing,
 * and gets the path params and the declared query values. Unchanged text gives the same object.
 */
export function urlParams(
  component: unknown,
  page: Page,
  node: RouteNode,
  converted: Converted,
): Dictionary {
  const { location, route, route_params } = stateOf(page, node)
  const context: Dictionary = { location, route, route_params }
  const queries = page.nodes.at(-1)?.queries ?? []
  const wanted = definitionOf(component)?.params ?? [
    ...Object.keys(page.params).map((name) => ({ name })),
    ...queries,
  ]
  const params: Dictionary = {}
  for (const param of wanted) {
    const { name } = param
    const declared = queries.findLast((query) => query.name === name)
    const keep = (text: unknown, make: () => unknown): void => {
      const source = JSON.stringify([text])
      if (converted.get(name)?.source !== source) converted.set(name, { source, value: make() })
      params[name] = converted.get(name)?.value
    }
    if (Object.hasOwn(page.params, name)) keep(page.params[name], () => fromPath(param, page).value)
    else if (declared)
      keep([page.query[name], declared.default], () => fromQuery(param, declared, page))
    else if (name === 'route_params') keep(route_params, () => route_params)
    else if (Object.hasOwn(context, name)) params[name] = context[name]
  }
  return params
}

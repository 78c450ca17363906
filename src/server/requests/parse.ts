/** Turns what a client sent into reads and writes that are safe to run, or refuses it. */
import type { Definition } from '../../data/model/definition.js'
import type { Condition, Id, Order, QueryData, Scalar } from '../../data/query/data.js'
import type { Read, Write } from '../../data/transport.js'
import type { Param } from '../../params/declare.js'
import type { ParamType } from '../../params/types.js'
import { describe } from '../../utils/describe.js'
import { isObject } from '../../utils/objects.js'
import type { ServedModel } from '../catalog.js'
import {
  MAX_CONDITIONS,
  MAX_FILTER_VALUES,
  MAX_QUERY_DEPTH,
  MAX_SERVER_SCOPES,
  MAX_WRITES_PER_SAVE,
} from '../limits.js'
import type { Viewer } from '../policy/viewer.js'
import { array, fields, object, refuse, size, text, typed } from './json-checks.js'

export interface Parsed<Request> {
  served: ServedModel
  request: Request
}

/** A model without rules is the server's own secret. */
function servedOf(viewer: Viewer, name: unknown): ServedModel {
  const served = viewer.engine.catalog.models.get(text(name, 'A model'))
  if (served && (served.rules.length || viewer.isTrusted)) return served
  return refuse(`The server has no policy for ${describe(name)}`)
}

function paramOf({ name: model, attributes }: Definition, name: unknown): Param {
  return (
    attributes.get(text(name, 'An attribute')) ??
    refuse(`${model} has no attribute ${describe(name)}`)
  )
}

function scalar(type: ParamType | undefined, given: unknown, label: string): Scalar {
  const value = typed(type, given, label)
  // Whatever JSON is not an object is a scalar.
  return isObject(value) || value === null
    ? refuse(`${label} cannot compare JSON`)
    : (value as Scalar)
}

function parseId(definition: Definition, given: unknown): Id {
  // Ids are declared as numbers or strings.
  return scalar(paramOf(definition, definition.primaryKey).type, given, 'An id') as Id
}

function parseArguments(types: readonly ParamType[], given: unknown, owner: string): unknown[] {
  const args = array(given, `The arguments of ${owner}`, types.length)
  return types.map((type, index) => typed(type, args[index], `Argument ${index + 1} of ${owner}`))
}

function parseWhere(definition: Definition, where: unknown): Condition[] {
  let conditionsLeft = MAX_CONDITIONS
  let valuesLeft = MAX_FILTER_VALUES

  function parseAll(given: unknown, depth: number): Condition[] {
    if (conditionsLeft-- < 0) refuse(`A query may hold at most ${MAX_CONDITIONS} conditions`, 413)
    return array(given, 'A filter', MAX_CONDITIONS).map((one) => parseOne(one, depth))
  }

  function parseOne(given: unknown, depth: number): Condition {
    if (depth > MAX_QUERY_DEPTH)
      refuse(`A query may be at most ${MAX_QUERY_DEPTH} levels deep`, 413)
    if (conditionsLeft-- < 0) refuse(`A query may hold at most ${MAX_CONDITIONS} conditions`, 413)
    const { op, condition, filters, ...leaf } = object(given, 'A condition')
    if (op === 'not') return { op, condition: parseOne(condition, depth + 1) }
    if (op === 'any') {
      const alternatives = array(filters, 'is.any', MAX_CONDITIONS)
      return { op, filters: alternatives.map((one) => parseAll(one, depth + 1)) }
    }
    const { name: attribute, type } = paramOf(definition, leaf.attribute)
    const label = `A filter on ${definition.name}.${attribute}`
    if (op === 'in') {
      const values = array(leaf.values, label, MAX_FILTER_VALUES)
      valuesLeft -= values.length
      if (valuesLeft < 0) refuse(`A query may hold at most ${MAX_FILTER_VALUES} values`, 413)
      return {
        op,
        attribute,
        values: values.map((one) => (one === null ? null : scalar(type, one, label))),
      }
    }
    if (op === 'gt' || op === 'gte' || op === 'lt' || op === 'lte') {
      return { op, attribute, value: scalar(type, leaf.value, label) }
    }
    if (op !== 'containing') refuse(`There is no operator ${describe(op)}`)
    if (type !== String && !('~standard' in Object(type)))
      refuse(`${label} cannot use is.containing`)
    return { op, attribute, value: scalar(String, leaf.value, label) }
  }

  return parseAll(where, 1)
}

function parseQuery(definition: Definition, given: unknown): QueryData {
  const query = fields(given, 'A query', ['where', 'order', 'scopes', 'limit', 'offset'])
  const order: Order = array(query.order, 'An order', MAX_CONDITIONS).map((key) => {
    const [name, direction] = array(key, 'A sort key', 2)
    if (direction !== 'asc' && direction !== 'desc') refuse("A direction must be 'asc' or 'desc'")
    return [paramOf(definition, name).name, direction]
  })
  const scopes: QueryData['scopes'] = array(query.scopes, 'The scopes', MAX_SERVER_SCOPES).map(
    (call) => {
      const [given, args] = array(call, "A scope's call", 2)
      const name = text(given, 'A scope')
      const types = definition.serverScopes.get(name)
      if (!types) refuse(`${definition.name} has no server scope ${describe(name)}`)
      return [name, parseArguments(types, args, name)]
    },
  )
  const [limit, offset] = ['limit', 'offset'].map((name) =>
    query[name] === undefined ? undefined : size(query[name], `The ${name}`),
  )
  return { where: parseWhere(definition, query.where), order, scopes, limit, offset }
}

export function parseRead(viewer: Viewer, given: unknown): Parsed<Read> {
  const { kind, model: modelName } = object(given, 'A read')
  const served = servedOf(viewer, modelName)
  const { definition } = served
  const model = definition.name
  if (kind === 'rows' || kind === 'count') {
    const { query } = fields(given, 'A read', ['kind', 'model', 'query'])
    return { served, request: { kind, model, query: parseQuery(definition, query) } }
  }
  if (kind !== 'method') refuse(`There is no read of the kind ${describe(kind)}`)
  const call = fields(given, 'A read', ['kind', 'model', 'id', 'name', 'args'])
  const name = text(call.name, 'A method')
  const method = definition.serverMethods.get(name)
  if (!method) refuse(`${model} has no server method ${describe(name)}`)
  const args = parseArguments(method.args ?? [], call.args, name)
  return { served, request: { kind, model, id: parseId(definition, call.id), name, args } }
}

/** The values are checked later, since a mistake in them is the user's, and fills `errors`. */
export function parseWrites(viewer: Viewer, given: unknown): Parsed<Write>[] {
  const parsed: Parsed<Write>[] = []
  for (const one of array(given, 'A save', MAX_WRITES_PER_SAVE)) {
    const write = fields(one, 'A write', ['action', 'model', 'id', 'values', 'links'])
    const served = servedOf(viewer, write.model)
    const { definition } = served
    const { action } = write
    if (action !== 'create' && action !== 'update' && action !== 'destroy') {
      refuse(`There is no action ${describe(action)}`)
    }
    const values = object(write.values, 'The values')
    const links: Write['links'] = {}
    for (const [name, place] of Object.entries(object(write.links, 'The links'))) {
      const index = size(place, 'A link')
      if (parsed[index]?.request.action !== 'create')
        refuse('A link must point at an earlier create')
      links[paramOf(definition, name).name] = index
    }
    const names = [...Object.keys(values), ...Object.keys(links)]
    for (const name of names) paramOf(definition, name)
    if (action === 'destroy' && names.length) refuse('A destroy takes no values')
    if (action === 'update' && names.includes(definition.primaryKey)) refuse('An id cannot change')
    if (action === 'create' && write.id !== undefined) refuse('A create takes no id')
    const id = action === 'create' ? undefined : parseId(definition, write.id)
    parsed.push({ served, request: { action, model: definition.name, id, values, links } })
  }
  return parsed.length ? parsed : refuse('A save needs a write')
}

export function parseKey(given: unknown): string {
  const key = text(given, 'The key')
  return /^[\w-]{16,64}$/.test(key) ? key : refuse('The key must be 16 to 64 letters and digits')
}

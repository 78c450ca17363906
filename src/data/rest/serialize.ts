import type { Condition, Scalar } from '../query/data.js'
import type { Api } from './http.js'
import type { Endpoint, Params, QuerySerializers } from './options.js'

function withoutNull(values: Scalar[]): values is Exclude<Scalar, null>[] {
  return !values.includes(null)
}

function serializeCondition(
  serializers: QuerySerializers,
  condition: Condition,
): Params | undefined {
  const {
    equal = (name, value) => ({ [name]: value }),
    list = (name, values) => ({ [`${name}[]`]: values }),
  } = serializers
  const isNegated = condition.op === 'not'
  const inner = isNegated ? condition.condition : condition
  if (inner.op === 'in') {
    const { attribute, values } = inner
    if (!withoutNull(values) || values[0] === undefined) return undefined
    if (isNegated) return serializers.not?.(attribute, values)
    return values.length > 1 ? list(attribute, values) : equal(attribute, values[0])
  }
  if (isNegated || !('value' in inner) || inner.value === null) return undefined
  return serializers[inner.op]?.(inner.attribute, inner.value)
}

/** The parameters for a filter. Unless it `isExact`, they select more rows than the filter does. */
export function serializeFilter(
  { serializers, style }: Api,
  where: Condition[],
): { params: Params; isExact: boolean } {
  const params: Params = {}
  const isTaken = (key: string) => key in params || style.reserved?.includes(key.replace('[]', ''))
  let isExact = true
  for (const condition of where) {
    const serialized = serializeCondition(serializers, condition)
    // Servers read a key that comes twice as "or", or keep only one.
    if (serialized && !Object.keys(serialized).some(isTaken)) {
      Object.assign(params, serialized)
    } else isExact = false
  }
  return { params, isExact }
}

/** The attributes that a filter gives one value, for the option `path`. */
export function equalitiesOf(where: Condition[]): Endpoint['filter'] {
  return Object.fromEntries(
    where.flatMap((one) => {
      const [value = null, ...others] = one.op === 'in' ? one.values : []
      return one.op === 'in' && value !== null && !others.length ? [[one.attribute, value]] : []
    }),
  )
}

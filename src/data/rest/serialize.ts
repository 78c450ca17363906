import type { Condition, Scalar } from '../query/data.js'
import type { Params, QuerySerializers } from './options.js'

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
  serializers: QuerySerializers,
  where: Condition[],
): { params: Params; isExact: boolean } {
  const params: Params = {}
  let isExact = true
  for (const condition of where) {
    const serialized = serializeCondition(serializers, condition)
    // Servers read a key that comes twice as "or", or keep only one.
    if (serialized && !Object.keys(serialized).some((key) => key in params)) {
      Object.assign(params, serialized)
    } else isExact = false
  }
  return { params, isExact }
}

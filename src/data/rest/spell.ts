import type { Condition, Scalar } from '../query/data.js'
import type { Params, Spelling } from './options.js'

function withoutNull(values: Scalar[]): values is Exclude<Scalar, null>[] {
  return !values.includes(null)
}

function spellCondition(spelling: Spelling, condition: Condition): Params | undefined {
  const {
    equal = (name, value) => ({ [name]: value }),
    list = (name, values) => ({ [`${name}[]`]: values }),
  } = spelling
  const isNegated = condition.op === 'not'
  const inner = isNegated ? condition.condition : condition
  if (inner.op === 'in') {
    const { attribute, values } = inner
    if (!withoutNull(values) || values[0] === undefined) return undefined
    if (isNegated) return spelling.not?.(attribute, values)
    return values.length > 1 ? list(attribute, values) : equal(attribute, values[0])
  }
  if (isNegated || !('value' in inner) || inner.value === null) return undefined
  return spelling[inner.op]?.(inner.attribute, inner.value)
}

/** The parameters for a filter. Unless it `isExact`, they select more rows than the filter does. */
export function spell(
  spelling: Spelling,
  where: Condition[],
): { params: Params; isExact: boolean } {
  const params: Params = {}
  let isExact = true
  for (const condition of where) {
    const spelled = spellCondition(spelling, condition)
    // Servers read a key that comes twice as "or", or keep only one.
    if (spelled && !Object.keys(spelled).some((key) => key in params)) {
      Object.assign(params, spelled)
    } else isExact = false
  }
  return { params, isExact }
}

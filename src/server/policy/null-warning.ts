import { entries } from '../../data/cache/entry.js'
import type { Condition } from '../../data/query/data.js'
import type { Rule } from './policy.js'

const warned = new WeakSet<Rule>()

function comparedWithNull(where: Condition[]): string[] {
  return where.flatMap((condition) => {
    if (condition.op === 'any') return condition.filters.flatMap(comparedWithNull)
    return condition.op === 'in' && condition.values.includes(null) ? condition.attribute : []
  })
}

/**
 * `{ org_id: acting_user.org_id }` shows a user without an org every row without one, whereas
 * `{ hidden_at: null }` means just what it says. Only the rule's source tells the two apart, and
 * that is a guess, so this only warns.
 */
export function warnOfNullFilter(
  model: string,
  rule: Rule,
  user: object,
  where: Condition[],
): void {
  const attributes = warned.has(rule) ? [] : comparedWithNull(where)
  if (!attributes.length) return
  const source = rule.test.toString()
  const words = new Set(source.match(/[\w$]+/g))
  const spelledNull = [...source.matchAll(/([\w$]+)["']?\s*:\s*(\[[^\]]*)?\bnull\b/g)].map(
    ([, name]) => name,
  )
  const values = Object.entries({ ...entries.get(user)?.saved, ...user })
  const attribute = attributes.find(
    (name) =>
      !spelledNull.includes(name) &&
      (words.has(name) || values.some(([own, value]) => own === name && value === null)),
  )
  if (!attribute) return
  warned.add(rule)
  console.warn(
    `Rubellite: a read rule of ${model} gave null for ${attribute}, so it shows every row that has no ` +
      `${attribute}. If that is not meant, check the value first: acting_user.${attribute} && { ${attribute}: … }.`,
  )
}

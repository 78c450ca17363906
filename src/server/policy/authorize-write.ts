/** Whether a write is allowed. No answer here may depend on a value that the user cannot see. */
import { encode, isSame } from '../../data/model/encoding.js'
import type { Row } from '../../data/query/data.js'
import type { Write } from '../../data/transport.js'
import type { ServedModel } from '../catalog.js'
import { forbidden } from '../http-error.js'
import { classOfRow } from '../subclasses.js'
import type { Workspace } from '../workspace.js'
import type { Rule } from './policy.js'
import type { Viewer } from './viewer.js'
import { visibleAttributes } from './visibility.js'

export interface ProposedWrite {
  served: ServedModel
  action: Write['action']
  /** The values that the user chose. */
  chosen: Row
  before: Row | undefined
  workspace: Workspace
  record: object
  previous: object | undefined
}

/** The values that the user set. A create sends every attribute, so those at their default are dropped. */
export function chosenOf(viewer: Viewer, served: ServedModel, { action, values }: Write): Row {
  if (viewer.isTrusted || action !== 'create') return values
  const rules = viewer.rules(served, action)
  const { attributes } = classOfRow(served, values).definition
  const isChoice = ([name, value]: [string, unknown]): boolean => {
    const param = attributes.get(name)
    // The browser's `default_from` value is dropped where no rule lets it be set. The server makes its own.
    if (param?.default_from) return rules.some((rule) => rule.attributes.includes(name))
    return !isSame(value, encode(param?.default))
  }
  return Object.fromEntries(Object.entries(values).filter(isChoice))
}

async function passes(viewer: Viewer, rule: Rule, proposed: ProposedWrite): Promise<boolean> {
  const { workspace, action, record, previous } = proposed
  if (![previous ?? record, record].every((one) => one instanceof rule.model)) return false
  const cases =
    rule.action === 'change'
      ? [previous ?? [], record].flat().map((one) => ({ action, record: one }))
      : [{ record, previous }]
  for (const one of cases) if ((await viewer.ask(workspace, rule, one)) !== true) return false
  return true
}

/** A subclass's rule for creates lets the type be that class's own, whatever else it leaves out. */
function isOwnType({ model }: Rule, { action, record }: ProposedWrite, name: string): boolean {
  const isType = name === model.definition.hierarchy?.column
  return isType && action === 'create' && Object.getPrototypeOf(record) === model.prototype
}

/**
 * Throws unless rules that pass cover each attribute that was chosen, changed or not. If all that
 * they leave out is what a create's `default_from` can make again, it gives those names instead.
 */
export async function authorizeWrite(viewer: Viewer, proposed: ProposedWrite): Promise<string[]> {
  const { served, action, chosen, before } = proposed
  const shown =
    before && visibleAttributes(viewer.engine.table(served), await viewer.grants(served), before)
  let uncovered = Object.keys(chosen)
  let hasPassed = false
  for (const rule of viewer.rules(served, action)) {
    if (!(await passes(viewer, rule, proposed))) continue
    hasPassed = true
    const covers = (name: string): boolean =>
      rule.attributes.includes(name) && (rule.isExplicit || !shown || shown.includes(name))
    uncovered = uncovered.filter((name) => !covers(name) && !isOwnType(rule, proposed, name))
    if (!uncovered.length) return []
  }
  const { attributes } = classOfRow(served, chosen).definition
  const isMade = (name: string) => attributes.get(name)?.default_from
  if (hasPassed && action === 'create' && uncovered.every(isMade)) return uncovered
  const isPartly = uncovered.length < Object.keys(chosen).length
  throw forbidden(isPartly ? `set ${uncovered.join(', ')}` : `${action} this record`)
}

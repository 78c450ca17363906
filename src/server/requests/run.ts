import type { RunReply } from '../../data/live/protocol.js'
import { encode, parseValue } from '../../data/model/encoding.js'
import type { Definition, RunContext } from '../../operations/definition.js'
import { drive } from '../../operations/drive.js'
import { run } from '../../operations/run.js'
import { describe } from '../../utils/describe.js'
import type { Dictionary } from '../../utils/objects.js'
import { claim, find, type RequestKey, recordResult } from '../database/receipts.js'
import { forbidden, toErrorBody } from '../http-error.js'
import type { OperationImplementation } from '../implement/operation.js'
import type { Viewer } from '../policy/viewer.js'
import { channelsOf } from '../push/channels.js'

import { object, refuse, text } from './json-checks.js'

interface Call {
  implementation: OperationImplementation
  input: Dictionary
}

/** Converts the params and asks the rules. No block of the operation has run when it throws. */
export async function authorizeCall(viewer: Viewer, name: unknown, given: unknown): Promise<Call> {
  const implementation = viewer.engine.catalog.operations.get(text(name, "An operation's name"))
  if (!implementation) refuse(`The server has no operation ${describe(name)}`)
  const { contract, parts } = implementation
  const rules = parts.rules.filter(({ isAnonymous }) => viewer.user || isAnonymous)
  const refusal = forbidden(`run ${contract.name}`)
  if (!viewer.isTrusted && !rules.length) throw refusal

  const sent = object(given, 'The params')
  const steps = [{ kind: 'step' as const, action: ({ params }: RunContext) => params }]
  const params = await drive(run({ ...contract.definition, steps, audiences: [] }, sent))
  // With its defaults, so that the steps get the very values that were allowed.
  const input = { ...Object(params) }
  for (const [key, value] of Object.entries(sent)) if (value !== undefined) input[key] = value
  if (viewer.isTrusted) return { implementation, input }
  for (const rule of rules) {
    if ((await viewer.ask(viewer.workspace, rule, { params })) === true)
      return { implementation, input }
  }
  throw refusal
}

async function dispatchToChannels(
  viewer: Viewer,
  { contract, parts }: OperationImplementation,
  params: object,
  message: object,
): Promise<void> {
  const context = viewer.context({ params })
  const channels = await Promise.all(
    parts.audiences.map((audience) => channelsOf(viewer.workspace, () => audience(context))),
  )
  const dispatch = {
    name: contract.name,
    params: Object(encode(message)),
    channels: channels.flat(),
  }
  if (!dispatch.channels.length) return
  await viewer.engine.transactions.transact(async ({ changeSet }) =>
    changeSet.dispatches.push(dispatch),
  )
}

/** Runs the steps, dispatches, and gives the encoded result. */
export async function perform(viewer: Viewer, { implementation, input }: Call): Promise<unknown> {
  const { engine, workspace } = viewer
  const { contract, parts } = implementation
  let params: Readonly<Dictionary> = {}
  let message: Readonly<Dictionary> = {}
  const definition: Definition = {
    ...contract.definition,
    validations: [
      { test: (self) => (params = self.params), message: '', param: 'base' },
      ...parts.validations.map((validation) => ({
        ...validation,
        test: (self: RunContext) => workspace.evaluate(() => validation.test(viewer.context(self))),
      })),
    ],
    steps: parts.steps.map(({ kind, action }) => ({
      kind,
      action:
        typeof action === 'function' ? (self, last) => action(viewer.context(self), last) : action,
    })),
    audiences: [new Set([(dispatched) => (message = dispatched)])],
  }
  const result = await workspace.run(() => drive(run(definition, input)))
  const { name, resultType } = contract
  const value = resultType && parseValue(resultType, result, `The result of ${name}`)
  // The steps stand, whether or not anyone hears of them.
  await dispatchToChannels(viewer, implementation, params, message).catch(engine.report)
  return value
}

/**
 * Steps may do what no transaction can undo, so the key is claimed first: a run that is cut short
 * is never started again.
 */
export async function runOnce(
  viewer: Viewer,
  requestKey: RequestKey,
  name: unknown,
  params: unknown,
): Promise<RunReply> {
  const { transactions, report } = viewer.engine
  // A first run may have changed what the rules say, so a repeat does not ask them.
  const known = await find<RunReply>(transactions.db, requestKey)
  const call = known ? undefined : await authorizeCall(viewer, name, params)
  const earlier = known ?? (await claim<RunReply>(transactions.db, requestKey))
  if (earlier || !call) {
    return earlier?.outcome ?? refuse(`${name} was started, and it is not known how it ended`, 503)
  }
  const outcome = await perform(viewer, call).then(
    (value) => ({ value }),
    (error: unknown) => ({ error: toErrorBody(error, report) }),
  )
  await recordResult(transactions.db, requestKey, outcome)
  return outcome
}

import type { Echo, RunReply } from '../../data/live/protocol.js'
import { encode, parseValue } from '../../data/model/encoding.js'
import type { Definition, RunContext } from '../../operations/definition.js'
import { drive } from '../../operations/drive.js'
import { run } from '../../operations/run.js'
import { describe } from '../../utils/describe.js'
import type { Dictionary } from '../../utils/objects.js'
import { TransientError } from '../database/dialect.js'
import { claim, find, type RequestKey, recordResult } from '../database/receipts.js'
import { forbidden, toErrorBody } from '../http-error.js'
import type { OperationImplementation } from '../implement/operation.js'
import { Viewer } from '../policy/viewer.js'
import { channelsOf, userChannels } from '../push/channels.js'
import { object, refuse, text } from './json-checks.js'
import { explainStepError } from './violations.js'

type Dispatched = Echo & { channels: string[] }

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
): Promise<Dispatched | undefined> {
  const context = viewer.context({ params })
  const channels = await Promise.all(
    parts.audiences.map((audience) => channelsOf(viewer.workspace, () => audience(context))),
  )
  const dispatch = {
    name: contract.name,
    params: Object(encode(message)),
    channels: channels.flat(),
  }
  if (!dispatch.channels.length) return undefined
  const { version = 0 } = await viewer.engine.transactions.transact(async ({ changeSet }) =>
    changeSet.dispatches.push(dispatch),
  )
  return { ...dispatch, version }
}

/** Runs the steps, dispatches, and gives the encoded result. */
export async function perform(
  viewer: Viewer,
  { implementation, input }: Call,
): Promise<{ value: unknown; dispatched: Dispatched | undefined }> {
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
  const dispatched = await dispatchToChannels(viewer, implementation, params, message).catch(
    engine.report,
  )
  return { value, dispatched: dispatched ?? undefined }
}

/** The dispatch of a run, if its caller's own stream would have got it. */
async function echoOf(
  { engine, request }: Viewer,
  dispatched: Dispatched,
): Promise<Echo | undefined> {
  const { channels, ...echo } = dispatched
  const own = await userChannels(await Viewer.of(engine, request ?? null))
  return own.some((channel) => channels.includes(channel)) ? echo : undefined
}

async function replyTo(viewer: Viewer, call: Call, wantsEcho: boolean): Promise<RunReply> {
  const { engine } = viewer
  try {
    const { value, dispatched } = await perform(viewer, call)
    const echo = wantsEcho && dispatched && (await echoOf(viewer, dispatched).catch(engine.report))
    return echo ? { value, echo } : { value }
  } catch (thrown) {
    const error = await explainStepError(engine, thrown)
    const body = toErrorBody(error, engine.report)
    // This run is over, so the browser must not be told to ask again.
    return { error: error instanceof TransientError ? { ...body, status: 500 } : body }
  }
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
  wantsEcho: boolean,
): Promise<RunReply> {
  const { transactions } = viewer.engine
  // A first run may have changed what the rules say, so a repeat does not ask them.
  const known = await find<RunReply>(transactions.run, requestKey)
  const call = known ? undefined : await authorizeCall(viewer, name, params)
  const earlier = known ?? (await claim<RunReply>(transactions.run, requestKey))
  if (earlier || !call) {
    return earlier?.result ?? refuse(`${name} was started, and it is not known how it ended`, 503)
  }
  const reply = await replyTo(viewer, call, wantsEcho)
  await transactions.whileUnavailable(() => transactions.run(recordResult(requestKey, reply)))
  return reply
}

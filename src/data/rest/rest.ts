import { describe } from '../../utils/describe.js'
import { type Dictionary, isPlain } from '../../utils/objects.js'
import { checkOptions } from '../options.js'
import type { Change, ModelRequest, Receipt, Receiver, Transport, Write } from '../transport.js'
import { toValidationError } from './field-errors.js'
import { Api, hasStatus, isNotFound } from './http.js'
import type { RestOptions } from './options.js'
import { readAll } from './reads.js'
import { STYLES } from './styles.js'

/** What `rest` gives, for `connect`. */
export interface RestTransport extends Transport {
  /** Takes in a change that the app heard of by its own means, such as a socket. */
  receive(change: Change): void
  /** Loads again all that is in use. Call it when that socket reconnects. */
  resync(): Promise<void>
}

async function writeOne(
  api: Api,
  { definition, request, row: saved }: ModelRequest<Write>,
  ids: unknown[],
): Promise<Dictionary> {
  const { primaryKey } = definition
  const { action, model, id, links } = request
  const values = { ...request.values }
  for (const [attribute, index] of Object.entries(links)) values[attribute] = ids[index]
  const endpoint = { action, model, id, filter: {}, values: { ...values, ...saved } }
  try {
    const sent = action === 'destroy' ? undefined : values
    const { data, response } = await api.request(definition, endpoint, api.url(endpoint), sent)
    // A body without the id, such as { status: 'ok' }, is not the row.
    const row = isPlain(data) && primaryKey in data ? data : {}
    const located = /([^/]+?)(\.json)?\/?$/.exec(response.headers.get('location') ?? '')?.[1]
    const key =
      id ?? row[primaryKey] ?? values[primaryKey] ?? (located && decodeURIComponent(located))
    if (key === undefined) {
      throw new Error(`The server created the row, but gave no ${primaryKey}. Set root or unwrap.`)
    }
    return { ...row, [primaryKey]: key }
  } catch (error) {
    // What was to be destroyed is gone.
    if (action === 'destroy' && isNotFound(error)) return {}
    throw (hasStatus(error, 400, 422) && toValidationError(definition, error)) || error
  }
}

/** REST has no transactions: the writes go one by one, and those before a failure stand. */
async function writeAll(api: Api, writes: ModelRequest<Write>[]): Promise<Receipt> {
  const rows: Dictionary[] = []
  const ids: unknown[] = []
  try {
    for (const write of writes) {
      const row = await writeOne(api, write, ids)
      rows.push(row)
      ids.push(row[write.definition.primaryKey])
    }
    return { rows }
  } catch (error) {
    return { rows, error }
  }
}

/** A transport for an API that already exists: `connect(rest('/api'))`. */
export function rest(base: string, options: RestOptions = {}): RestTransport {
  if (process.env.NODE_ENV !== 'production') {
    checkOptions(
      'rest',
      options,
      'style path headers query root wrap unwrap total next timeout fetch'.split(' '),
    )
    checkOptions(
      "rest's query",
      options.query,
      'equal list not gt gte lt lte containing order page'.split(' '),
    )
  }
  if (options.style !== undefined && !Object.hasOwn(STYLES, options.style)) {
    throw new TypeError(
      `rest has no style ${describe(options.style)}. It has ${Object.keys(STYLES).join(', ')}.`,
    )
  }
  const api = new Api(base, options)
  const receivers = new Set<Receiver>()
  return {
    read: (reads) => readAll(api, reads),
    write: (writes) => writeAll(api, writes),
    listen(receiver) {
      receivers.add(receiver)
      return () => receivers.delete(receiver)
    },
    receive(change) {
      if (!/^(create|update|destroy|hide)$/.test(change?.action) || !change.model) {
        throw new TypeError(`receive needs { action, model, record }, not ${describe(change)}.`)
      }
      for (const receiver of receivers) receiver.receive(change)
    },
    async resync() {
      await Promise.all([...receivers].map((receiver) => receiver.resync()))
    },
  }
}

import { describe } from '../../utils/describe.js'
import { type Dictionary, isPlain } from '../../utils/objects.js'
import type { Change, ModelRequest, Receipt, Receiver, Transport, Write } from '../transport.js'
import { toValidationError } from './field-errors.js'
import { Api, hasStatus, isNotFound } from './http.js'
import type { RestOptions } from './options.js'
import { readAll } from './reads.js'

/** What `rest` gives, for `connect`. */
export interface RestTransport extends Transport {
  /** Takes in a change that the app heard of by its own means, such as a socket. */
  receive(change: Change): void
  /** Loads again all that is in use. Call it when that socket reconnects. */
  resync(): Promise<void>
}

async function writeOne(
  api: Api,
  { definition, request }: ModelRequest<Write>,
  ids: unknown[],
): Promise<Dictionary> {
  const { primaryKey } = definition
  const { action, model, id, links } = request
  const endpoint = { action, model, id }
  const values = { ...request.values }
  for (const [attribute, index] of Object.entries(links)) values[attribute] = ids[index]
  try {
    const sent = action === 'destroy' ? undefined : values
    const { data, response } = await api.request(endpoint, api.url(endpoint), sent)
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
    throw (hasStatus(error, 422) && toValidationError(definition, error.cause)) || error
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

import { checkOptions } from '../options.js'
import type { Answer, Read, Receipt, Transport, Write } from '../transport.js'
import { Client, type LiveOptions, type Posted, randomKey, toError } from './client.js'
import { Connection } from './connection.js'
import {
  ASKS_FOR_ECHO,
  DEFAULT_BASE,
  type ErrorBody,
  KNOWS_COLLATIONS,
  MAX_READS_PER_REQUEST,
  type ReadReply,
  type Reply,
  type RunReply,
  type WriteReply,
} from './protocol.js'

export type { LiveOptions }

/** What `live` gives, for `connect`. */
export interface LiveTransport extends Transport {
  /** Whether changes are arriving. Tracked. */
  readonly status: 'connecting' | 'live' | 'offline'
  /** Call it after signing in or out. Resolves once the records are the new user's. */
  reconnect(): Promise<void>
  /** Ends the stream, so that a script can exit. */
  close(): void
}

type Post = <Kind extends Reply>(
  route: string,
  message: object,
  accepts?: string,
) => Promise<Posted<Kind>>

/** True unless the server plainly refused, and so did nothing. */
function isInDoubt({ status }: ErrorBody): boolean {
  return status < 400 || status >= 500
}

/**
 * True if a save was turned away before the server looked at its writes, as by a proxy or after a
 * sign-out. That says nothing of an earlier try, unless the body itself is at fault.
 */
function isRejectedEarly({ status, index }: ErrorBody): boolean {
  return index === undefined && status !== 400 && status !== 413
}

function readInBatches(post: Post, reads: Read[], size: number): Promise<Answer>[] {
  const answers: Promise<Answer>[] = []
  for (let start = 0; start < reads.length; start += size) {
    answers.push(...readAll(post, reads.slice(start, start + size)))
  }
  return answers
}

function readAll(post: Post, reads: Read[]): Promise<Answer>[] {
  const results = post<ReadReply>('read', { reads }, KNOWS_COLLATIONS).then(
    ({ answers, error }) => {
      if (!answers && error?.status === 413 && reads.length > 1) {
        return readInBatches(post, reads, Math.ceil(reads.length / 2))
      }
      if (!answers) throw error && toError(error)
      const unanswered = reads.filter((_, index) => !answers[index])
      const later = readInBatches(post, unanswered, MAX_READS_PER_REQUEST)
      return answers.map((answer) => answer ?? later.shift())
    },
  )
  return reads.map(async (_, index) => {
    const answer = await (await results)[index]
    if (answer && 'value' in answer) return answer
    throw answer && toError(answer.error)
  })
}

/** A save that is sent again keeps its key, by which the server knows it. */
const keys = new WeakMap<object, string>()

async function writeAll(post: Post, writes: Write[]): Promise<Receipt> {
  const [first = {}] = writes
  const wasSent = keys.has(first)
  const key = keys.get(first) ?? randomKey()
  keys.set(first, key)
  const {
    rows = [],
    hidden = [],
    version,
    error,
    isRepeat,
  } = await post<WriteReply>('write', { key, writes })
  if (!error) return { rows, hidden, version }
  const mayStand = isInDoubt(error) || ((wasSent || isRepeat) && isRejectedEarly(error))
  return { rows: [], error: toError(error), index: error.index ?? 0, isInDoubt: mayStand }
}

/** A transport for `rubellite/server`, which keeps records current: `connect(live())`. */
export function live(base: string = DEFAULT_BASE, options: LiveOptions = {}): LiveTransport {
  if (process.env.NODE_ENV !== 'production') {
    checkOptions('live', options, ['headers', 'fetch', 'timeout'])
  }
  const client = new Client(base, options)
  const connection = new Connection(client)
  const post: Post = async <Kind extends Reply>(
    route: string,
    message: object,
    accepts?: string,
  ) => {
    const reply = await client.post<Kind>(route, message, { accepts })
    if (
      reply.error &&
      reply.user === undefined &&
      (isInDoubt(reply.error) || isRejectedEarly(reply.error))
    )
      connection.isBehind = true
    connection.notice(reply)
    return reply
  }

  return {
    get status() {
      return connection.status.value
    },
    read: (reads) =>
      readInBatches(
        post,
        reads.map(({ request }) => request),
        MAX_READS_PER_REQUEST,
      ),
    write: (writes) =>
      writeAll(
        post,
        writes.map(({ request }) => request),
      ),
    async run(name, params) {
      const { value, error, echo } = await post<RunReply>(
        'run',
        { key: randomKey(), name, params },
        connection.needsEcho ? ASKS_FOR_ECHO : undefined,
      )
      if (error) throw toError(error)
      if (echo) connection.echo(echo)
      return value
    },
    listen(receiver) {
      connection.start(receiver)
      return () => connection.stop()
    },
    reconnect: () => connection.reconnect(),
    close: () => connection.stop(),
  }
}

import { backoff, type Client } from './client.js'
import { HEARTBEAT, type StreamEvent } from './protocol.js'

/** What the server sent, or notice that the stream is down. */
export type StreamMessage = StreamEvent | { type: 'lost' }
export type Listener = (event: StreamMessage) => void
/** `sender` is that of the request which opened the stream. */
type StreamListener = (event: StreamMessage, sender?: string) => void

/** Reads server-sent events with `fetch`, since an `EventSource` can send no headers. */
async function readEvents(
  client: Client,
  aborter: AbortController,
  onMessage: StreamListener,
): Promise<void> {
  const watch = () => setTimeout(() => aborter.abort(), HEARTBEAT * 3)
  let watchdog = watch()
  try {
    const { response, sender } = await client.fetch('events', aborter.signal)
    const { ok, body } = response
    if (!ok || !body) return
    const reader = body.pipeThrough(new TextDecoderStream(), { signal: aborter.signal }).getReader()
    let rest = ''
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(watchdog)
      watchdog = watch()
      const lines = chunk.value.split('\n')
      lines[0] = rest + lines[0]
      rest = lines.pop() ?? ''
      for (const line of lines) {
        if (line.startsWith('data:') && !aborter.signal.aborted)
          onMessage(JSON.parse(line.slice(5)), sender)
      }
    }
  } catch {
    // However it ended, the caller opens another.
  } finally {
    clearTimeout(watchdog)
    aborter.abort()
  }
}

/** Keeps a stream open, until the function that it returns is called. */
export function openStream(client: Client, onMessage: StreamListener): () => void {
  let aborter: AbortController | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let tries = 0

  async function open(): Promise<void> {
    const own = new AbortController()
    aborter = own
    await readEvents(client, own, (event, sender) => {
      if (event.type === 'hello') tries = 0
      onMessage(event, sender)
    })
    if (aborter !== own) return
    timer = setTimeout(open, backoff(tries++))
    onMessage({ type: 'lost' })
  }

  open()
  return () => {
    clearTimeout(timer)
    aborter?.abort()
    aborter = undefined
  }
}

import { once } from 'node:events'
import { connect, createServer } from 'node:net'

/**
 * Stands between a client and the PostgreSQL at `address`, and gives the address to use instead.
 * It holds each answer back for `delay` milliseconds.
 */
export async function relay(address, delay = 0) {
  const url = new URL(address)
  const target = { host: url.hostname, port: Number(url.port || 5432), noDelay: true }
  const sockets = new Set()
  const listener = createServer({ noDelay: true }, (near) => {
    const far = connect(target)
    for (const [own, other] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(own)
      own.on('error', () => {})
      own.on('close', () => {
        sockets.delete(own)
        setTimeout(() => other.destroy(), delay)
      })
    }
    near.pipe(far)
    if (delay) far.on('data', (chunk) => setTimeout(() => near.write(chunk), delay))
    else far.pipe(near)
  })
  const listen = (port) => once(listener.listen(port, '127.0.0.1'), 'listening')
  await listen(0)
  const { port } = listener.address()
  url.host = `127.0.0.1:${port}`
  return {
    address: url.href,
    /** Cuts every connection, and refuses new ones. */
    stop() {
      listener.close()
      for (const socket of sockets) socket.destroy()
    },
    restart: () => listen(port),
  }
}

import type { Gem } from './gems.js'

/** How the pages get their data. The browser asks over HTTP, and the server replaces this. */
export const api = {
  async gems(signal: AbortSignal): Promise<Gem[]> {
    const response = await fetch('/examples/ssr/api/gems', { signal })
    if (!response.ok) throw new Error(`The server answered ${response.status}.`)
    return response.json()
  },
}

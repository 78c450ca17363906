import type { Answer, Read, Transport } from '../../data/transport.js'
import type { Engine } from '../engine.js'
import type { Viewer } from '../policy/viewer.js'
import { parseWrites } from './parse.js'
import { readAll } from './read.js'
import { authorizeCall, perform } from './run.js'
import { writeAll } from './write.js'

/** The transport of code in the server's own process: server code, and prerendering. */
export function localTransport(
  engine: Engine,
  getViewer: () => Viewer | Promise<Viewer>,
): Transport {
  const serve = <T>(work: (viewer: Viewer) => Promise<T>): Promise<T> =>
    engine.track(async () => {
      await engine.ready
      return work(await getViewer())
    })

  function read(reads: Read[]): Promise<Answer>[] {
    const results = serve(async (viewer) => {
      const found = await readAll(viewer, reads)
      const unanswered = reads.filter((_, index) => !found[index])
      const later = unanswered.length ? read(unanswered) : []
      // Server code hears no pushes, and reads inside transactions that have no version yet.
      const shown = (one: Answer) => (viewer.isTrusted ? { ...one, version: undefined } : one)
      return found.map((one) => (!one ? later.shift() : 'error' in one ? one : shown(one)))
    })
    return reads.map(async (_, index) => {
      const outcome = await (await results)[index]
      if (outcome && 'value' in outcome) return outcome
      throw outcome?.error
    })
  }

  return {
    read: (reads) => read(reads.map(({ request }) => request)),
    write(asked) {
      const writes = asked.map(({ request }) => request)
      return serve((viewer) => writeAll(viewer, parseWrites(viewer, writes)))
    },
    run: (name, params) =>
      serve(
        async (viewer) => (await perform(viewer, await authorizeCall(viewer, name, params))).value,
      ),
  }
}

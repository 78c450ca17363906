import { setTimeout as sleep } from 'node:timers/promises'

/** Tries `attempt` until it gives something truthy. A throw counts as "not yet". */
export async function until(what, attempt, timeout = 30_000) {
  const deadline = Date.now() + timeout
  for (let pause = 5; ; pause = Math.min(pause * 2, 200)) {
    let reason = ''
    try {
      const result = await attempt()
      if (result) return result
    } catch (error) {
      reason = error.message
    }
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}. ${reason}`)
    await sleep(pause)
  }
}

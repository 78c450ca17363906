import type { Moment } from '../cache/moment.js'
import type { Receiver } from '../transport.js'

/** Reads start before the stream does. This loads them again if a commit fell between the two. */
export class HeadStart {
  readonly #receiver: Receiver
  /** Since when pushes are complete. */
  #followed = { tick: Infinity, version: -Infinity }
  /** The oldest version that was taken in before then. */
  #oldest = Infinity

  constructor(receiver: Receiver) {
    this.#receiver = receiver
    receiver.onAnswer = (moment) => this.#witness(moment)
  }

  /** Every change after this version will be pushed. */
  follow(version: number): void {
    this.#followed = { tick: ++this.#receiver.clock, version }
    this.#witness({ tick: 0 })
  }

  #witness({ tick, version = Infinity }: Moment): void {
    if (tick < this.#followed.tick) this.#oldest = Math.min(this.#oldest, version)
    if (this.#oldest >= this.#followed.version) return
    this.#oldest = Infinity
    // Once that answer has been taken in.
    setTimeout(() => this.#receiver.resync())
  }
}

import type { Version } from '../cache/version.js'
import type { Receiver } from '../transport.js'

/** Reads start before the stream does. This loads them again if a commit fell between the two. */
export class StartupGap {
  readonly stop: () => void
  readonly #receiver: Receiver
  /** The cache tick and the version from which every commit is pushed. */
  #followed = { tick: Infinity, version: -Infinity }
  /** The oldest version among the answers that were requested before then. */
  #oldest = Infinity

  constructor(receiver: Receiver) {
    this.#receiver = receiver
    this.stop = receiver.observeAnswers((version) => this.#noteAnswer(version))
  }

  /** Every change after this version will be pushed. */
  follow(version: number): void {
    this.#followed = { tick: ++this.#receiver.clock, version }
    this.#noteAnswer({ tick: 0 })
  }

  #noteAnswer({ tick, commit = Infinity }: Version): void {
    if (tick < this.#followed.tick) this.#oldest = Math.min(this.#oldest, commit)
    if (this.#oldest >= this.#followed.version) return
    this.#oldest = Infinity
    // Once that answer has been taken in.
    setTimeout(() => this.#receiver.resync())
  }
}

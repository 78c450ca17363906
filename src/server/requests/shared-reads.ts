/**
 * Lets equal reads share one trip to the database. One that is under way may have missed a commit
 * that a later caller knows of, so later callers share the next one, which starts when it ends.
 */
export class SharedReads<Result> {
  readonly #reads = new Map<string, { running: Promise<unknown>; next?: Promise<Result> }>()

  run(key: string, read: () => Promise<Result>): Promise<Result> {
    const known = this.#reads.get(key)
    if (!known) return this.#start(key, read)
    known.next ??= known.running.then(() => this.#start(key, read))
    return known.next
  }

  #start(key: string, read: () => Promise<Result>): Promise<Result> {
    const result = read()
    const end = (): void => {
      if (!this.#reads.get(key)?.next) this.#reads.delete(key)
    }
    this.#reads.set(key, { running: result.then(end, end) })
    return result
  }
}

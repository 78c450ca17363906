/** Runs at most `size` tasks at once, in the order of their arrival. */
export class Queue {
  readonly #waiting: (() => void)[] = []
  readonly #size: number
  #running = 0

  constructor(size = 1) {
    this.#size = size
  }

  get isIdle(): boolean {
    return !this.#running
  }

  async enter(): Promise<void> {
    if (this.#running < this.#size) this.#running++
    else await new Promise<void>((resolve) => this.#waiting.push(resolve))
  }

  leave(): void {
    const next = this.#waiting.shift()
    if (next) next()
    else this.#running--
  }

  async add<T>(task: () => Promise<T>): Promise<T> {
    await this.enter()
    try {
      return await task()
    } finally {
      this.leave()
    }
  }
}

/** Runs the tasks that have the same key one after another. */
export class KeyedQueue {
  readonly #queues = new Map<string, Queue>()

  async add<T>(key: string, task: () => Promise<T>): Promise<T> {
    const queue = this.#queues.get(key) ?? new Queue()
    this.#queues.set(key, queue)
    try {
      return await queue.add(task)
    } finally {
      if (queue.isIdle && this.#queues.get(key) === queue) this.#queues.delete(key)
    }
  }
}

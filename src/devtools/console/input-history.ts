const KEY = 'rubellite:console-history'
const VERSION = 1
const MAX_INPUTS = 200

/** Gives nothing if storage is off, or holds what this version cannot read and must not replace. */
function readStored(): string[] | undefined {
  try {
    const text = localStorage.getItem(KEY)
    if (text === null) return []
    const { version, inputs } = JSON.parse(text)
    if (version > VERSION) return undefined
    return inputs.filter((input: unknown) => typeof input === 'string')
  } catch (error) {
    // A damaged history is not worth keeping.
    return error instanceof DOMException ? undefined : []
  }
}

/** The earlier inputs, which the arrow keys walk through. Consoles of one site share them. */
export class InputHistory {
  #inputs = readStored() ?? []
  /** How far back the prompt is. At 0 it holds `#unsent`. */
  #distance = 0
  #unsent = ''

  add(input: string): void {
    const stored = readStored()
    const earlier = stored?.length ? stored : this.#inputs
    this.#inputs = [...earlier.filter((other) => other !== input), input].slice(-MAX_INPUTS)
    this.#distance = 0
    if (!stored) return
    try {
      localStorage.setItem(KEY, JSON.stringify({ version: VERSION, inputs: this.#inputs }))
    } catch {
      // With storage full, the history lasts as long as the page.
    }
  }

  /** The input that is one step back (1) or forward (-1) from the prompt's `current` text. */
  step(direction: 1 | -1, current: string): string {
    const distance = this.#distance + direction
    if (distance < 0 || distance > this.#inputs.length) return current
    if (this.#distance === 0) this.#unsent = current
    this.#distance = distance
    return this.#inputs[this.#inputs.length - distance] ?? this.#unsent
  }
}

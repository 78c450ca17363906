/** Messages by param, or under `base` when they are about the whole. */
export type Errors = Readonly<Partial<Record<string, readonly string[]>>>

/** All that was wrong with the params of one run. */
export class ValidationError extends Error {
  override name = 'ValidationError'
  /** Messages by param, or under `base`: `{ qty: ['must be at least 1'] }`. */
  readonly errors: Errors

  /** `subject` names what was refused, at the start of the message. */
  constructor(errors: Errors, subject?: string) {
    const sentences = Object.entries(errors).flatMap(([name, messages = []]) =>
      messages.map((message) => (name === 'base' ? message : `${name} ${message}`)),
    )
    super(`${subject ? `${subject}: ` : ''}${sentences.join('; ')}`)
    this.errors = errors
  }
}

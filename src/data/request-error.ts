/** A request that failed. `status` is 0 if no answer came. */
export class RequestError extends Error {
  override name = 'RequestError'
  readonly status: number

  constructor(message: string, status: number, cause?: unknown) {
    super(message, { cause })
    this.status = status
  }
}

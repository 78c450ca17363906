/** A request that failed. For an error status of a REST API, `cause` is the JSON body. */
export class RequestError extends Error {
  override name = 'RequestError'
  /** The HTTP status, or 0 if no answer came. */
  readonly status: number

  constructor(message: string, status: number, cause?: unknown) {
    super(message, { cause })
    this.status = status
  }
}

import type { ErrorBody } from '../data/live/protocol.js'
import { RequestError } from '../data/request-error.js'
import { type Errors, ValidationError } from '../operations/validation-error.js'
import { TransientError } from './database/dialect.js'

/** An error whose message is meant for the sender of the request. */
export class HttpError extends RequestError {}

/** Values that the table refused, by attribute. Its `cause` is the database's own error. */
export class ConstraintError extends ValidationError {
  readonly status = 409

  constructor(errors: Errors, cause: unknown) {
    super(errors)
    this.cause = cause
  }
}

/** The same for a row that is hidden as for one that does not exist. */
export function notFound(): HttpError {
  return new HttpError('This record does not exist.', 404)
}

export function forbidden(action: string): HttpError {
  return new HttpError(`You are not allowed to ${action}.`, 403)
}

/** What a browser may know of an error. The rest goes to `report`. */
export function toErrorBody(error: unknown, report: (error: unknown) => void): ErrorBody {
  if (error instanceof HttpError) return { status: error.status, message: error.message }
  if (error instanceof ValidationError) {
    const status = error instanceof ConstraintError ? error.status : 422
    return { status, message: error.message, errors: error.errors }
  }
  report(error)
  // `live` sends its request again after this status.
  if (error instanceof TransientError)
    return { status: 503, message: 'The database is not available.' }
  return { status: 500, message: 'The server failed to do this.' }
}

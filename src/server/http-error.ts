import type { ErrorBody } from '../data/live/protocol.js'
import { RequestError } from '../data/request-error.js'
import { ValidationError } from '../operations/validation-error.js'

/** An error whose message is meant for the sender of the request. */
export class HttpError extends RequestError {}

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
    return { status: 422, message: error.message, errors: error.errors }
  }
  report(error)
  return { status: 500, message: 'The server failed to do this.' }
}

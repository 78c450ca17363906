import type { Fault } from '../data/live/protocol.js'
import { RequestError } from '../data/request-error.js'
import { ValidationError } from '../operations/validation-error.js'

/** An error whose message is meant for the sender of the request. */
export class Refusal extends RequestError {}

/** The same for a row that is hidden as for one that does not exist. */
export function notFound(): Refusal {
  return new Refusal('This record does not exist.', 404)
}

export function forbidden(action: string): Refusal {
  return new Refusal(`You are not allowed to ${action}.`, 403)
}

/** What a browser may know of an error. The rest goes to `report`. */
export function toFault(error: unknown, report: (error: unknown) => void): Fault {
  if (error instanceof Refusal) return { status: error.status, message: error.message }
  if (error instanceof ValidationError) {
    return { status: 422, message: error.message, errors: error.errors }
  }
  report(error)
  return { status: 500, message: 'The server failed to do this.' }
}

import type { Outcome } from './model/types.js'

export function success(): Outcome {
  return { success: true, message: '' }
}

export function failure(error: unknown): Outcome {
  return { success: false, message: error instanceof Error ? error.message : String(error), error }
}

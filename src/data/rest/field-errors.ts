import { ValidationError } from '../../operations/validation-error.js'
import { isPlain, toList } from '../../utils/objects.js'
import type { Definition } from '../model/definition.js'

function textOf(message: unknown): string {
  const text = isPlain(message) ? (message.message ?? message.detail ?? message.error) : message
  return typeof text === 'string' ? text : JSON.stringify(message)
}

/**
 * Reads `{ title: [...] }`, `{ errors: { title: [...] } }`, `{ errors: [...] }` and `{ error }`.
 * Every message ends up where a form can show it: under an attribute, or under `base`.
 */
export function toValidationError(
  { attributes }: Definition,
  body: unknown,
): ValidationError | undefined {
  const found = isPlain(body) ? (body.errors ?? body.error ?? body) : body
  const errors: Record<string, string[]> = {}
  for (const [field, messages] of Object.entries(isPlain(found) ? found : { base: found })) {
    // Rails names the association, and not its foreign key.
    const attribute = [field, `${field}_id`].find((name) => attributes.has(name))
    const prefix = attribute || field === 'base' || field === 'message' ? '' : `${field} `
    const key = attribute ?? 'base'
    for (const message of toList(messages ?? [])) {
      errors[key] = [...(errors[key] ?? []), prefix + textOf(message)]
    }
  }
  return Object.keys(errors).length ? new ValidationError(errors) : undefined
}

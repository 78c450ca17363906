import { ValidationError } from '../../operations/validation-error.js'
import { isObject, isPlain, toList } from '../../utils/objects.js'
import type { Definition } from '../model/definition.js'
import type { RequestError } from '../request-error.js'

function textOf(message: unknown): string {
  const text = isPlain(message) ? (message.message ?? message.detail ?? message.error) : message
  return typeof text === 'string' ? text : JSON.stringify(message)
}

const ABOUT_THE_WHOLE = ['base', 'message', 'detail', 'non_field_errors', '__all__']

/** A 400 may be about anything. It is about fields if it has `errors`, or messages in lists. */
function hasFieldErrors(body: unknown, names: Iterable<string>): boolean {
  if (!isPlain(body)) return Array.isArray(body)
  const hasList = [...names, 'errors'].some((name) => isObject(body[name]))
  return hasList || Object.values(body).every(isObject)
}

/**
 * Reads `{ title: [...] }`, `{ errors: { title: [...] } }`, `{ errors: [...] }` and `{ error }`.
 * Every message ends up where a form can show it: under an attribute, or under `base`.
 */
export function toValidationError(
  { attributes }: Definition,
  { status, cause: body }: RequestError,
): ValidationError | undefined {
  if (status === 400 && !hasFieldErrors(body, attributes.keys())) return undefined
  const found = isPlain(body) ? (body.errors ?? body.error ?? body) : body
  const errors: Record<string, string[]> = {}
  for (const [field, messages] of Object.entries(isPlain(found) ? found : { base: found })) {
    // Rails names the association and not its foreign key, and Laravel a list's item as `tags.0`.
    const names = [field, `${field}_id`, field.replace(/\..*/, '')]
    const attribute = names.find((name) => attributes.has(name))
    const prefix = attribute || ABOUT_THE_WHOLE.includes(field) ? '' : `${field} `
    const key = attribute ?? 'base'
    for (const message of toList(messages ?? [])) {
      errors[key] = [...(errors[key] ?? []), prefix + textOf(message)]
    }
  }
  if (!Object.keys(errors).length) return undefined
  return Object.assign(new ValidationError(errors), { status, cause: body })
}

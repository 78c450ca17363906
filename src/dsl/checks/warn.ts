import { inAppContext } from '../../state/app-context.js'

/** Logs a message once, however often the mistake is rendered. */
export function warn(message: string, mistake = message): void {
  const logged = inAppContext(warn, () => new Set<string>())
  if (logged.has(mistake)) return
  logged.add(mistake)
  console.warn(`Rubellite: ${message}`)
}

/** `afterMount` is `after_mount`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase()
}

/** A tag as its function is spelt. */
export function tagLabel(tagName: string): string {
  return tagName.includes('-') ? `tag('${tagName}')` : tagName.toUpperCase()
}

export function listOf(names: readonly string[]): string {
  return names.length ? names.join(', ') : 'none'
}

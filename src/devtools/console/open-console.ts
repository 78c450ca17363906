import { openPanel } from './panel.js'

/**
 * Opens a JavaScript prompt in the page, and returns the function that closes it. The members of
 * `context` are its variables: `open_console({ context: { cart } })`. Does nothing in production.
 */
export function open_console(options: { context?: object; title?: string } = {}): () => void {
  return process.env.NODE_ENV === 'production'
    ? () => {}
    : openPanel(options.context ?? {}, options.title ?? 'Console')
}

import { stringify } from 'devalue'
import { DATA_ATTRIBUTE, fingerprintOf, type PageData } from './page-data.js'

export function canBeSent(name: string, value: unknown): boolean {
  try {
    stringify(value)
    return true
  } catch (error) {
    if (process.env.NODE_ENV !== 'production') {
      console.warn(
        `Rubellite: the browser will load ${name} again, since its value cannot be put in the ` +
          `page (${error}). Load plain data, dates, maps and sets.`,
      )
    }
    return false
  }
}

/** A script tag that holds data, not code, so that no Content-Security-Policy objects to it. */
export function dataScript(data: PageData, html: string): string {
  // devalue escapes every `<`, so no text can end the tag or open a comment.
  const json = stringify(data)
  return `<script type="application/json" ${DATA_ATTRIBUTE}="${fingerprintOf(html)}">${json}</script>`
}

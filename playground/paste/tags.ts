import * as library from 'rubellite'
import type { Findings } from './attributes.js'
import { quote } from './print.js'

/** These would run code, or act on the whole page. */
export const LEFT_OUT = /^(script|noscript|base|meta)$/

/** The function that makes an element of this name. */
export function tagFor(localName: string, { imports }: Findings): string {
  const name = localName.toUpperCase().replaceAll('-', '_')
  const isExported = name in library && name !== 'FRAGMENT'
  imports.add(isExported ? name : 'tag')
  return isExported ? name : `tag(${quote(localName)})`
}

import { describe } from '../utils/describe.js'
import { createTag } from './create-tag.js'
import { INPUT, SELECT, TEXTAREA } from './tags/fields.js'
import { NOSCRIPT } from './tags/noscript.js'
import type { Tag } from './types/tags.js'

const tags = /* @__PURE__ */ new Map<string, unknown>([
  ['input', INPUT],
  ['noscript', NOSCRIPT],
  ['select', SELECT],
  ['textarea', TEXTAREA],
])

/** The tag function for any name, such as a custom element's: `tag('my-widget')`. */
export function tag<Name extends string>(name: Name): Tag<Name> {
  if (!tags.has(name)) {
    if (typeof name !== 'string' || !/^[a-z][^\s"'<>/=]*$/i.test(name)) {
      throw new TypeError(`tag needs a name such as "my-widget", but got ${describe(name)}.`)
    }
    tags.set(name, createTag(name))
  }
  // Each name is stored with its own tag.
  return tags.get(name) as Tag<Name>
}

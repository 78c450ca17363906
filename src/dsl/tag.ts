import { describe } from '../utils/describe.js'
import { createTag } from './create-tag.js'
import { customTag } from './custom/custom-tag.js'
import { DIALOG } from './tags/dialog.js'
import { INPUT, SELECT, TEXTAREA } from './tags/fields.js'
import { FORM } from './tags/form.js'
import { AUDIO, VIDEO } from './tags/media.js'
import { NOSCRIPT } from './tags/noscript.js'
import { OPTION } from './tags/option.js'
import type { Tag } from './types/tags.js'

/** It starts with the tags that have code of their own. */
const tags = /* @__PURE__ */ new Map<string, unknown>([
  ['audio', AUDIO],
  ['dialog', DIALOG],
  ['form', FORM],
  ['input', INPUT],
  ['noscript', NOSCRIPT],
  ['option', OPTION],
  ['select', SELECT],
  ['textarea', TEXTAREA],
  ['video', VIDEO],
])

/** The tag function for any name, such as a custom element's: `tag('my-widget')`. */
export function tag<Name extends string>(name: Name): Tag<Name> {
  if (!tags.has(name)) {
    if (typeof name !== 'string' || !/^[a-z][^\s"'<>/=]*$/i.test(name)) {
      throw new TypeError(`tag needs a name such as "my-widget", but got ${describe(name)}.`)
    }
    tags.set(name, name.includes('-') ? customTag(name) : createTag(name))
  }
  // Each name is stored with its own tag.
  return tags.get(name) as Tag<Name>
}

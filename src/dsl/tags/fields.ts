import { createTag } from '../create-tag.js'
import { fieldClass } from '../fields/field.js'
import type { Tag } from '../types/tags.js'

function fieldTag<Name extends string>(name: Name): Tag<Name> {
  return createTag(name, fieldClass(name))
}

/** An `<input>`. `.bind(object, key)` ties it to state. */
export const INPUT: Tag<'input'> = /* @__PURE__ */ fieldTag('input')
/** A `<select>`. `.bind(object, key)` ties it to state. */
export const SELECT: Tag<'select'> = /* @__PURE__ */ fieldTag('select')
/** A `<textarea>`. `.bind(object, key)` ties it to state. */
export const TEXTAREA: Tag<'textarea'> = /* @__PURE__ */ fieldTag('textarea')

import type { ComponentChild } from 'preact'
import { createTag } from '../create-tag.js'
import { UiElement } from '../element.js'
import { toText } from '../fields/values.js'
import { isRenderingToString, type Props } from '../preact-internals.js'
import type { Tag } from '../types/tags.js'

/** An option's `value` and `selected` must be attributes, which forms go by when they are reset. */
function Option({ ref, ...props }: Props & Pick<UiElement, 'ref'>): ComponentChild {
  const text = props.value === undefined ? undefined : toText(props.value)
  if (isRenderingToString()) props.value = text
  else {
    if (props.selected) props.defaultSelected = true
    // `value` keeps its type for a bound select, but Preact does not set one that is null or equals
    // the option's text. In capitals, a name is set as an attribute.
    props.VALUE = text
  }
  return new UiElement('option', props, undefined, ref)
}

/** HTML's `<option>`. With `value: null` it submits an empty text, and binds as `null`. */
export const OPTION: Tag<'option'> = /* @__PURE__ */ createTag(
  'option',
  /* @__PURE__ */ Object.assign(Option, { tagName: 'option' }),
)

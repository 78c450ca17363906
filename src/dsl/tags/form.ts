/** A field's name hides its form's member of that name: `form.remove` may well be a button. */
import { Component, type ComponentChild, h } from 'preact'
import { checks } from '../checks/index.js'
import { createTag } from '../create-tag.js'
import { UiElement } from '../element.js'
import { type Props, parentNodeOf } from '../preact-internals.js'
import { styleOf, toCssText } from '../style.js'
import type { Tag } from '../types/tags.js'

/** Does for its form what Preact then cannot. As the last child, it is unmounted after the fields. */
class FormKeeper extends Component<{ style: unknown }> {
  render(): null {
    return null
  }

  override componentDidMount(): void {
    checks?.form(parentNodeOf(this))
  }

  override componentDidUpdate(last: FormKeeper['props']): void {
    const form = parentNodeOf(this)
    const style = form && styleOf(form)
    const isHidden = style && Reflect.get(form, 'style') !== style
    if (isHidden && last.style !== this.props.style) style.cssText = toCssText(this.props.style)
  }

  override componentWillUnmount(): void {
    const form = parentNodeOf(this)
    if (!form || typeof form.remove === 'function') return
    // Preact then finds it gone, and no field is left to pass for its `parentNode`.
    Element.prototype.remove.call(form)
    Element.prototype.replaceChildren.call(form)
  }
}

function Form({ ref, children, ...props }: Props & Pick<UiElement, 'ref'>): ComponentChild {
  // As text, a style does no harm if Preact gives it to a field that is named "style".
  if (props.style) props.style = toCssText(props.style)
  props.children = [children, h(FormKeeper, { style: props.style })]
  return new UiElement('form', props, undefined, ref)
}

/** HTML's `<form>`. */
export const FORM: Tag<'form'> = /* @__PURE__ */ createTag(
  'form',
  /* @__PURE__ */ Object.assign(Form, { tagName: 'form' }),
)

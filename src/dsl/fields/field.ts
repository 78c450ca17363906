import type { ComponentChildren, Ref } from 'preact'
import { BINDING, UiElement } from '../element.js'
import { addHandler } from '../events.js'
import { isRenderingToString, type Props, vnodeOf, walkNodes } from '../preact-internals.js'
import { View } from '../view.js'
import { type Binding, isSameBinding, isTicked } from './binding.js'
import { Control, type FieldNode } from './control.js'
import { isSameEntry, isToggle, needsNewNode } from './identity.js'
import { isTextEntry } from './values.js'

export interface FieldProps extends Props {
  [BINDING]?: Binding
  ref?: Ref<unknown>
}

/** The props, with the bound state as `value` or `checked`. */
function resolve(given: FieldProps): FieldProps {
  const { [BINDING]: binding, type, value } = given
  const props = { ...given }
  const bound = binding?.object[binding.key]
  if (binding && isToggle(props))
    props.checked = isTicked(bound, { isRadio: type === 'radio', value })
  else if (binding) props.value = bound ?? null
  // Copied, so that a change inside the list of a multiple select is tracked.
  if (Array.isArray(props.value) && !isToggle(props)) props.value = [...props.value]
  return props
}

/**
 * An input, textarea or select that always shows its `value` and `checked`. Preact sets those only
 * when it renders, and then even in the middle of an edit. So it sets them on a new node only, and
 * from then on a `Control` does.
 */
export abstract class Field extends View<FieldProps> {
  abstract readonly tagName: string
  /** The props of the last render, with the bound state in them. */
  resolved: FieldProps = {}
  #control: Control | undefined
  #nodeKey = 0
  #passesFocus = false

  renderContent(): ComponentChildren {
    this.#changeTo(resolve(this.props))
    const { [BINDING]: _, ref, indeterminate, ...props } = this.resolved
    // Text, since `true` and `false` would be prerendered as an attribute being there or not.
    if (isToggle(props) && props.value != null) props.value = `${props.value}`
    if (this.#control) Object.assign(props, { value: undefined, checked: undefined })
    // Markup has one attribute for both the state and its default.
    if (isRenderingToString()) {
      if (props.checked !== undefined) delete props.defaultChecked
      if (props.value != null) delete props.defaultValue
    }
    // The twin of the attribute that `defaultValue` sets: see props.ts.
    if (props.defaultValue !== undefined) props.VALUE = undefined
    if (isTextEntry(this.tagName, props)) {
      this.#hearEveryEdit(props, '')
      this.#hearEveryEdit(props, 'Capture')
    }
    return new UiElement(this.tagName, props, this.#nodeKey, ref)
  }

  override componentDidMount(): void {
    this.componentDidUpdate()
  }

  override componentDidUpdate(): void {
    // The node was made from this field's tag name.
    if (!this.#control) walkNodes(this, (node) => this.#attach(node as FieldNode))
    this.#control?.show()
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    this.#control?.release()
  }

  #attach(node: FieldNode): void {
    this.#control = new Control(this, node)
    const { activeElement, body } = node.ownerDocument
    if (this.#passesFocus && activeElement === body) node.focus({ preventScroll: true })
  }

  #changeTo(next: FieldProps): void {
    const last = this.resolved
    const control = this.#control
    this.resolved = next
    if (!control) return
    const vnode = vnodeOf(this)
    if (needsNewNode(last, next, vnode)) {
      this.#passesFocus = control.hasFocus
      control.release()
      this.#control = undefined
      this.#nodeKey++
    } else if (!isSameBinding(last[BINDING], next[BINDING]) || !isSameEntry(last, next, vnode)) {
      control.startOver()
    }
  }

  /** `change` fires on every edit. The DOM's own counts only if a script sent it with new text. */
  #hearEveryEdit(props: Props, phase: string): void {
    const handler = props[`onchange${phase}`]
    if (typeof handler !== 'function') return
    addHandler(props, `oninput${phase}`, (event) => handler(event))
    props[`onchange${phase}`] = (event: Event) => this.#control?.hasNewText && handler(event)
  }
}

/** The class behind one tag. */
export function fieldClass(name: string): new (props: FieldProps) => Field {
  return class extends Field {
    static readonly tagName = name
    readonly tagName = name
  }
}

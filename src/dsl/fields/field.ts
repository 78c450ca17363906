import type { ComponentChildren, Ref } from 'preact'
import { BINDING, UiElement } from '../element.js'
import { addHandler } from '../events.js'
import { type Props, walkNodes } from '../preact-internals.js'
import { View } from '../view.js'
import { isSameChoice, readChoice, readText, showChoice, showText } from './values.js'

type FieldNode = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

interface FieldProps extends Props {
  [BINDING]?: { object: Props; key: PropertyKey }
  ref?: Ref<unknown>
}

const EDIT_EVENTS = ['click', 'input', 'change', 'compositionstart', 'compositionend']

/** The events that have reached their field. */
const heard = new WeakSet<Event>()

/** A listener above a field can cause a render while the DOM holds an edit that nobody has read. */
function hasUnheardEdit(node: FieldNode): boolean {
  const { event } = window
  const [target] =
    event && !heard.has(event) && EDIT_EVENTS.includes(event.type) ? event.composedPath() : []
  return target === node || (node.type === 'radio' && Object(target).type === 'radio')
}

/** Ticking one radio unticks another without telling it. */
const radios = new Set<Field>()

/**
 * An input, textarea or select that always shows its `value` and `checked`. Preact sets those only
 * when it renders, and then even in the middle of an edit, so after the first render they are ours.
 */
export abstract class Field extends View<FieldProps> {
  abstract readonly tagName: string
  #node: FieldNode | undefined
  #value: unknown
  #checked: unknown
  /** True from an edit's first event until every handler has seen its last. */
  #isEditing = false
  #isComposing = false
  /** The text that `change` handlers know of. */
  #knownText: string | undefined
  #isNewText = false
  #release: (() => void) | undefined

  get #isToggle(): boolean {
    return this.props.type === 'checkbox' || this.props.type === 'radio'
  }

  get #isText(): boolean {
    return !this.#isToggle && this.tagName !== 'select' && this.props.type !== 'file'
  }

  renderContent(): ComponentChildren {
    const { [BINDING]: binding, ref, ...props } = this.props
    if (binding) this.#showBound(props, binding.object[binding.key])
    // The node may be reused for another field, which must not show this one's value.
    if (
      this.#node &&
      'defaultValue' in this.#node &&
      this.#value !== undefined &&
      props.value === undefined
    ) {
      showText(this.#node, props.defaultValue)
    }
    // Copied, so that a change inside the list of a multiple select is tracked.
    this.#value = Array.isArray(props.value) ? [...props.value] : props.value
    this.#checked = props.checked
    if (this.#node) {
      props.checked = undefined
      if (!this.#isToggle) props.value = undefined
    }
    if (this.#isText) {
      this.#hearEveryEdit(props, '')
      this.#hearEveryEdit(props, 'Capture')
    }
    return new UiElement(this.tagName, props, undefined, ref)
  }

  override componentDidMount(): void {
    this.componentDidUpdate()
  }

  override componentDidUpdate(): void {
    // The node was made from this field's tag name.
    if (!this.#node) walkNodes(this, (node) => this.#attach(node as FieldNode))
    this.#show()
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    this.#release?.()
  }

  /** Listens in the capture phase, so that bound state is written before any handler runs. */
  handleEvent(event: Event): void {
    heard.add(event)
    const { type, bubbles } = event
    const node = this.#node
    if (!node || (type === 'click' && !this.#isToggle)) return
    if (type.startsWith('composition')) this.#isComposing = type === 'compositionstart'
    if (type === 'input' || type === 'change') {
      this.#isNewText = node.value !== this.#knownText
      this.#knownText = node.value
      if (type === 'input' || this.#isNewText || !this.#isText) this.#write(node)
    }
    this.#isEditing = true
    // The timer is for an event that is stopped on its way up, or a click that is cancelled.
    setTimeout(this.#endEdit)
    if (type === 'change' || (type === 'input' && this.#isText)) {
      const last = bubbles ? node.getRootNode() : node
      last.addEventListener(type, this.#endEdit, { once: true })
    }
  }

  /** Renders after the components above, which by then have accepted or refused the edit. */
  readonly #endEdit = (): void => {
    this.#isEditing = false
    for (const field of radios.has(this) ? radios : [this]) field.invalidate()
  }

  #attach(node: FieldNode): void {
    this.#node = node
    this.#knownText = node.value
    for (const type of EDIT_EVENTS) node.addEventListener(type, this, true)
    if (node.type === 'radio') radios.add(this)
    const { form } = node
    const afterReset = (): unknown => setTimeout(this.#endEdit)
    form?.addEventListener('reset', afterReset)
    // Options in a block come and go without this field rendering.
    const options = 'options' in node ? new MutationObserver(() => this.#show()) : undefined
    options?.observe(node, {
      childList: true,
      subtree: true,
      characterData: true,
      attributeFilter: ['value'],
    })
    this.#release = () => {
      radios.delete(this)
      form?.removeEventListener('reset', afterReset)
      options?.disconnect()
    }
  }

  /** `change` fires on every edit. The DOM's own counts only if a script sent it with new text. */
  #hearEveryEdit(props: Props, phase: string): void {
    const handler = props[`onchange${phase}`]
    if (typeof handler !== 'function') return
    addHandler(props, `oninput${phase}`, (event) => handler(event))
    props[`onchange${phase}`] = (event: Event) => this.#isNewText && handler(event)
  }

  #showBound(props: Props, bound: unknown): void {
    if (!this.#isToggle) props.value = bound ?? null
    else if (props.type === 'radio') props.checked = isSameChoice(props.value, bound)
    else if (!Array.isArray(bound)) props.checked = !!bound
    else props.checked = bound.some((item) => isSameChoice(props.value, item))
  }

  #write(node: FieldNode): void {
    const { [BINDING]: binding, value } = this.props
    if (!binding) return
    const { object, key } = binding
    const bound = object[key]
    if ('options' in node) object[key] = readChoice(node, this)
    else if (!('checked' in node && this.#isToggle)) object[key] = readText(node)
    else if (node.type === 'radio') object[key] = node.checked ? value : bound
    else if (!Array.isArray(bound)) object[key] = node.checked
    else {
      const rest = bound.filter((item) => !isSameChoice(value, item))
      object[key] = node.checked ? [...rest, value] : rest
    }
  }

  #show(): void {
    const node = this.#node
    const isGroupBusy = radios.has(this) && [...radios].some((radio) => radio.#isEditing)
    if (!node || this.#isEditing || this.#isComposing || isGroupBusy) return
    if (hasUnheardEdit(node)) {
      setTimeout(this.#endEdit)
      return
    }
    if (this.#checked !== undefined && 'checked' in node) node.checked = !!this.#checked
    if (this.#value === undefined || this.#isToggle) return
    if ('options' in node) showChoice(node, this, this.#value)
    else showText(node, this.#value)
    this.#knownText = node.value
  }
}

/** The class behind one tag. */
export function fieldClass(name: string): new (props: FieldProps) => Field {
  return class extends Field {
    static readonly tagName = name
    readonly tagName = name
  }
}

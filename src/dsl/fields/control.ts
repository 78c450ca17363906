import { BINDING } from '../element.js'
import { focusedNear } from '../focus.js'
import { afterTick } from './binding.js'
import type { Field } from './field.js'
import { afterFormReset } from './form-reset.js'
import { isToggle } from './identity.js'
import {
  isTextEntry,
  readChoice,
  readText,
  showChoice,
  showRangeDefault,
  showText,
  showValueAttribute,
  type TextNode,
  textFor,
} from './values.js'

export type FieldNode = TextNode | HTMLSelectElement

const EDIT_EVENTS = ['click', 'input', 'change', 'compositionstart', 'compositionend']

/** The value of these is their attribute, which the user cannot edit. */
const FIXED_VALUE = /^(button|checkbox|hidden|image|radio|reset|submit)$/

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
const radios = new Set<Control>()

/** Looks after a field's node: writes its edits to bound state, and shows its value between them. */
export class Control {
  /** Whether the last `input` or `change` event brought text that handlers did not know of. */
  hasNewText = false
  readonly #field: Field
  readonly #node: FieldNode
  /** Options in a block come and go without the field rendering. */
  readonly #options: MutationObserver | undefined
  /** True from an edit's first event until every handler has seen its last. */
  #isEditing = false
  #isComposing = false
  #knownText: string
  /** What the handlers made of the last edit. It is unknown from then until the next `show`. */
  #editResult: { value: unknown } | undefined
  #isStartingOver = false
  #isIndeterminate = false
  #isReleased = false

  constructor(field: Field, node: FieldNode) {
    this.#field = field
    this.#node = node
    this.#knownText = node.value
    for (const type of [...EDIT_EVENTS, 'blur']) node.addEventListener(type, this, true)
    if (node.type === 'radio') radios.add(this)
    afterFormReset(node, this.#endEdit)
    this.#options = 'options' in node ? new MutationObserver(() => this.show()) : undefined
    this.#options?.observe(node, {
      childList: true,
      subtree: true,
      characterData: true,
      attributeFilter: ['value'],
    })
  }

  get hasFocus(): boolean {
    return focusedNear(this.#node) === this.#node
  }

  /** The node is leaving the page. Its listeners go with it, which is quicker than removing them. */
  release(): void {
    this.#isReleased = true
    radios.delete(this)
    this.#options?.disconnect()
  }

  /** The node now stands for other state, to which a half-made edit does not belong. */
  startOver(): void {
    this.#isStartingOver = true
    this.#node.setCustomValidity('')
  }

  /** Listens in the capture phase, so that bound state is written before any handler runs. */
  handleEvent(event: Event): void {
    if (this.#isReleased) return
    heard.add(event)
    const { type, bubbles } = event
    const node = this.#node
    const { resolved, tagName } = this.#field
    const isText = isTextEntry(tagName, resolved)
    if (type === 'blur') {
      if (node.validity.badInput) setTimeout(this.#endEdit)
      return
    }
    if (type === 'click' && !isToggle(resolved)) return
    if (type.startsWith('composition')) this.#isComposing = type === 'compositionstart'
    if (type === 'input' || type === 'change') {
      this.hasNewText = node.value !== this.#knownText
      this.#knownText = node.value
      this.#editResult = undefined
      if (type === 'input' || this.hasNewText || !isText) this.#write()
    }
    this.#isEditing = true
    // The timer is for an event that is stopped on its way up, or a click that is cancelled.
    setTimeout(this.#endEdit)
    if (type === 'change' || (type === 'input' && isText)) {
      const last = bubbles ? node.getRootNode() : node
      last.addEventListener(type, this.#endEdit, { once: true })
    }
  }

  show(): void {
    const node = this.#node
    if (!this.#isStartingOver && this.#mustWait()) return
    const { value, defaultValue, checked, indeterminate } = this.#field.resolved
    if ('checked' in node) {
      if (checked !== undefined) node.checked = !!checked
      if (indeterminate || this.#isIndeterminate) node.indeterminate = !!indeterminate
      this.#isIndeterminate = !!indeterminate
    }
    if (value === undefined) showRangeDefault(node)
    else {
      if ('options' in node) showChoice(node, this.#field, value)
      else if (FIXED_VALUE.test(node.type)) showValueAttribute(node, value ?? defaultValue)
      else if (!this.#keepsHalfTypedText(node, value)) showText(node, value)
      this.#knownText = node.value
    }
    this.#isStartingOver = false
  }

  #mustWait(): boolean {
    const isGroupBusy = radios.has(this) && [...radios].some((radio) => radio.#isEditing)
    if (this.#isEditing || this.#isComposing || isGroupBusy) return true
    if (!hasUnheardEdit(this.#node)) return false
    setTimeout(this.#endEdit)
    return true
  }

  /**
   * On the way to "-5", the text "-" has no value. Handlers make `NaN`, `null` or 0 of it, or ignore
   * it, and showing that would undo the keystroke. So it stays until something else changes the state.
   */
  #keepsHalfTypedText(node: TextNode, value: unknown): boolean {
    if (!node.validity.badInput || this.#isStartingOver) return false
    this.#editResult ??= { value }
    const isFromEdit = Object.is(value, this.#editResult.value)
    const isBlank = textFor(node, value) === ''
    return this.hasFocus ? isFromEdit || isBlank : isFromEdit && isBlank
  }

  /** Renders after the components above, which by then have accepted or refused the edit. */
  readonly #endEdit = (): void => {
    this.#isEditing = false
    for (const control of radios.has(this) ? radios : [this]) control.#field.invalidate()
  }

  #write(): void {
    const node = this.#node
    const { [BINDING]: binding, type, value } = this.#field.props
    if (!binding) return
    const { object, key } = binding
    if ('options' in node) object[key] = readChoice(node, this.#field)
    else if ('checked' in node && isToggle({ type })) {
      object[key] = afterTick(object[key], { isRadio: type === 'radio', value }, node.checked)
    } else object[key] = readText(node)
  }
}

/** What the user did to a prerendered page before the script was there to hear of it. */

import { autofocused } from '../dsl/focus.js'
import type { Written } from './find-written.js'

type FieldNode = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

/** Puts an edit back. False if there is no longer a place for it. */
type Restore = () => boolean

/** A clone that is reset shows what the browser made of the field's markup. */
function pristineCopy<Field extends FieldNode>(field: Field): Field {
  const form = document.createElement('form')
  // A clone is of its original's kind.
  const copy = form.appendChild(field.cloneNode(true) as Field)
  form.reset()
  return copy
}

function choiceEdit(select: HTMLSelectElement): Restore | undefined {
  const defaults = pristineCopy(select).options
  const options = [...select.options]
  if (options.every(({ selected }, index) => selected === defaults[index]?.selected))
    return undefined
  const chosen = new Set(options.filter(({ selected }) => selected).map(({ value }) => value))
  return () => {
    const present = [...select.options]
    if (!select.multiple && !present.some(({ value }) => chosen.has(value))) return false
    for (const option of present) option.selected = chosen.has(option.value)
    return true
  }
}

function tickEdit(box: HTMLInputElement): Restore | undefined {
  const { checked, defaultChecked, type } = box
  if (checked === defaultChecked || (type === 'radio' && !checked)) return undefined
  return () => {
    box.checked = checked
    return true
  }
}

function textEdit(field: HTMLInputElement | HTMLTextAreaElement): Restore | undefined {
  const { value, selectionStart, selectionEnd } = field
  if (value === pristineCopy(field).value) return undefined
  return () => {
    if (field.value !== value) field.value = value
    if (selectionStart !== null) field.setSelectionRange(selectionStart, selectionEnd)
    return true
  }
}

function editOf(field: FieldNode): Restore | undefined {
  if ('options' in field) return choiceEdit(field)
  const isToggle = field.type === 'checkbox' || field.type === 'radio'
  return isToggle && 'checked' in field ? tickEdit(field) : textEdit(field)
}

function announceToggle(details: Element): void {
  const [oldState, newState] = details.hasAttribute('open')
    ? ['closed', 'open']
    : ['open', 'closed']
  details.dispatchEvent(Object.assign(new Event('toggle'), { oldState, newState }))
}

/** Notes the edits in a container. The result puts them back, and tells the handlers. */
export function keepEdits(container: ParentNode, written: Written): () => void {
  // The browser has dealt with these, and the user may have moved on since.
  for (const node of container.querySelectorAll('[autofocus]')) autofocused.add(node)
  const fields = container.querySelectorAll<HTMLInputElement>('input, textarea, select')
  const edits = Array.from(fields, (field) => ({ field, restore: editOf(field) }))
  const toggled = [...written].filter(
    ([node, { name, attributes }]) =>
      name === 'details' && node.hasAttribute('open') !== attributes.has('open'),
  )
  return () => {
    for (const { field, restore } of edits) {
      if (!restore || !container.contains(field) || !restore()) continue
      for (const type of ['input', 'change'])
        field.dispatchEvent(new Event(type, { bubbles: true }))
    }
    for (const [details] of toggled) if (container.contains(details)) announceToggle(details)
  }
}

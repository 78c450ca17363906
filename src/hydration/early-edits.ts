/** What the user did to prerendered fields before the script was there to hear of it. */

import { autofocused } from '../dsl/focus.js'

function announce(field: Element): void {
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }))
}

function isChoiceEdited({ options, multiple, size, selectedIndex }: HTMLSelectElement): boolean {
  const hasDefault = [...options].some(({ defaultSelected }) => defaultSelected)
  // A drop-down with no default shows its first option that is enabled.
  if (!hasDefault && !multiple && size < 2) {
    return selectedIndex !== [...options].findIndex(({ disabled }) => !disabled)
  }
  return [...options].some(({ selected, defaultSelected }) => selected !== defaultSelected)
}

/** The function that puts a field's edit back, if it has one. */
function editOf(
  field: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement,
): (() => void) | undefined {
  if ('options' in field) {
    if (!isChoiceEdited(field)) return undefined
    const chosen = [...field.options].filter(({ selected }) => selected)
    return () => {
      for (const option of field.options) option.selected = chosen.includes(option)
    }
  }
  if ('checked' in field && (field.type === 'checkbox' || field.type === 'radio')) {
    const { checked, defaultChecked, type } = field
    if (checked === defaultChecked || (type === 'radio' && !checked)) return undefined
    return () => Object.assign(field, { checked })
  }
  const { value, selectionStart, selectionEnd } = field
  // A clone that is reset shows what a range or colour field makes of its default.
  const form = document.createElement('form')
  const pristine = form.appendChild(field.cloneNode(true))
  form.reset()
  if ('value' in pristine && value === pristine.value) return undefined
  return () => {
    if (field.value !== value) field.value = value
    if (selectionStart !== null) field.setSelectionRange(selectionStart, selectionEnd)
  }
}

/** Notes the edits in a container. The result puts them back, and tells the handlers. */
export function keepEdits(container: ParentNode): () => void {
  // The browser has dealt with these, and the user may have moved on since.
  for (const node of container.querySelectorAll('[autofocus]')) autofocused.add(node)
  const fields = container.querySelectorAll<HTMLInputElement>('input, textarea, select')
  const edits = Array.from(fields, (field) => ({ field, restore: editOf(field) }))
  return () => {
    for (const { field, restore } of edits) {
      if (!restore || !container.contains(field)) continue
      restore()
      announce(field)
    }
  }
}

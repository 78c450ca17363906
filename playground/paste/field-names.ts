// On a form, a field called `childNodes` stands in for the DOM's own member of that name.
// Such names carry a mark while the markup is converted.

/** The parser never leaves this character in an attribute. */
const MARK = '\0'
/** The elements that a form offers by their name or id. */
const FIELDS = 'button, fieldset, img, input, object, output, select, textarea'

/** Plain words such as `id` or `part` stay, since style sheets select them and we read none. */
function hidesMember(name: string): boolean {
  return /[A-Z]/.test(name) && name in Element.prototype
}

export function markFieldNames(root: ParentNode): void {
  for (const field of root.querySelectorAll(FIELDS)) {
    for (const attribute of ['name', 'id']) {
      const name = field.getAttribute(attribute) ?? ''
      if (hidesMember(name)) field.setAttribute(attribute, MARK + name)
    }
  }
  for (const template of root.querySelectorAll('template')) {
    if (template instanceof HTMLTemplateElement) markFieldNames(template.content)
  }
}

/** The attribute as the markup had it. */
export function unmarked(attribute: Attr): Attr {
  if (!attribute.value.startsWith(MARK)) return attribute
  const copy = document.createAttribute(attribute.name)
  copy.value = attribute.value.slice(MARK.length)
  return copy
}

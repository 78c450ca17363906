// Runs in the page: finds the nodes of a locator, through open shadow roots, and prepares them for input.
import { computeAccessibleName, getRole, isInaccessible } from 'dom-accessibility-api'

const tidy = (text) => text.replace(/\s+/g, ' ').trim()

/** A string matches any part of the text in any case, unless it is `exact`. */
function isMatch(text, { wanted, source, flags, exact }) {
  if (source) return new RegExp(source, flags).test(tidy(text))
  return exact ? tidy(text) === wanted : tidy(text).toLowerCase().includes(wanted.toLowerCase())
}

function below(parent, selector = '*') {
  const hosts = [parent, ...parent.querySelectorAll('*')].filter((node) => node.shadowRoot)
  const shadowed = hosts.flatMap((host) => below(host.shadowRoot, selector))
  return [...parent.querySelectorAll(selector), ...shadowed]
}

function textIn(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data
  if (/^(head|script|style|noscript)$/.test(node.localName)) return ''
  return Array.from(node.childNodes, textIn).join('')
}

function labelsOf(node) {
  const labels = Array.from(node.labels ?? [], textIn)
  return node.hasAttribute('aria-label') ? [node.getAttribute('aria-label'), ...labels] : labels
}

const TESTS = {
  // The innermost node that has the text.
  text: (node, text) =>
    isMatch(textIn(node), text) && ![...node.children].some((kid) => isMatch(textIn(kid), text)),
  label: (node, text) => labelsOf(node).some((label) => isMatch(label, text)),
  placeholder: (node, text) => isMatch(node.getAttribute('placeholder') ?? '', text),
  role: (node, name, role) =>
    getRole(node) === role &&
    !isInaccessible(node) &&
    (!name || isMatch(computeAccessibleName(node), name)),
}

function narrow(nodes, { by, selector, index, text, role }) {
  if (by === 'index') return nodes.at(index) ? [nodes.at(index)] : []
  if (by === 'visible') return nodes.filter(isVisible)
  const found = [...new Set(nodes.flatMap((node) => below(node, selector)))]
  return by === 'css' ? found : found.filter((node) => TESTS[by](node, text, role))
}

function isVisible(node) {
  if (!node) return false
  const { display, visibility } = getComputedStyle(node)
  if (display === 'contents') return [...node.children].some(isVisible)
  const { width, height } = node.getBoundingClientRect()
  return width > 0 && height > 0 && visibility === 'visible'
}

function isInside(node, ancestor) {
  return (
    !!node &&
    (node === ancestor || isInside(node.assignedSlot ?? node.parentNode ?? node.host, ancestor))
  )
}

/** Where a click would reach the node, after scrolling to it if need be. */
function pointOn(node) {
  if (!isVisible(node) || node.matches(':disabled')) throw new Error('It is hidden or disabled.')
  for (const block of [undefined, 'nearest', 'center']) {
    if (block) node.scrollIntoView({ block, inline: block, behavior: 'instant' })
    for (const { left, top, width, height } of node.getClientRects()) {
      const point = [left + width / 2, top + height / 2].map(Math.floor)
      if (isInside(node.getRootNode().elementFromPoint(...point), node)) return point
    }
  }
  throw new Error('Another node covers it.')
}

function announce(node) {
  node.dispatchEvent(new Event('input', { bubbles: true, composed: true }))
  node.dispatchEvent(new Event('change', { bubbles: true }))
}

function fill(node, text) {
  node.focus()
  if (/^(color|date|datetime-local|month|range|time|week)$/.test(node.type)) {
    node.value = text
    return announce(node)
  }
  if (node.select) node.select()
  else getSelection().selectAllChildren(node)
  document.execCommand(text ? 'insertText' : 'delete', false, text)
}

function choose(node, wanted) {
  const options = [wanted].flat().map((one) => {
    const fits = ({ value, label }) => value === one || label === (one.label ?? one)
    const option = [...node.options].find(fits)
    if (!option) throw new Error(`It has no option ${JSON.stringify(one)}.`)
    return option
  })
  if (!node.multiple) options[0].selected = true
  else for (const option of node.options) option.selected = options.includes(option)
  announce(node)
}

function upload(node, { name, mimeType, bytes }) {
  const transfer = new DataTransfer()
  transfer.items.add(new File([Uint8Array.from(bytes)], name, { type: mimeType }))
  node.files = transfer.files
  announce(node)
}

const find = (steps) => steps.reduce(narrow, [document])

window.__finder = { find, isVisible, pointOn, fill, choose, upload }

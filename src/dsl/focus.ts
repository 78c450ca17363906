/** What browsers leave undone about focus when a script adds or moves nodes. */
import { retryEachFrame } from './retry.js'

/** The nodes that have had their turn. */
export const autofocused = /* @__PURE__ */ new WeakSet<Element>()

let isFocusTaken = false
/** The nodes that have asked for the focus since the last microtask. */
const candidates: HTMLElement[] = []

/** The ref of an `autofocus` node. Browsers heed the attribute only once, while the page loads. */
export function autofocus(node: HTMLElement | null): void {
  if (!node || autofocused.has(node)) return
  autofocused.add(node)
  // As in markup, the first of several wins.
  if (isFocusTaken) return
  isFocusTaken = takesFocus(node)
  if (candidates.push(node) === 1) queueMicrotask(endTurn)
}

/** A node that a `Try` hides, or a custom element that has yet to render, is ready later. */
function endTurn(): void {
  const nodes = candidates.splice(0)
  if (!isFocusTaken) {
    retryEachFrame(() => nodes.some(takesFocus) || !nodes.some((node) => node.isConnected))
  }
  isFocusTaken = false
}

function takesFocus(node: HTMLElement): boolean {
  try {
    node.focus()
  } catch {
    // A custom element's own method may need a field that it has not rendered yet.
  }
  return node.contains(focusedNear(node))
}

/** The focused element of a node's document or shadow root. */
export function focusedNear(node: Node): HTMLElement | null {
  return Reflect.get(node.getRootNode(), 'activeElement') ?? null
}

/** Puts a child before another. If it holds the focus it stays, and its siblings move past it. */
function moveAround(this: Element, node: ChildNode, before: ChildNode | null): void {
  if (!node.contains(focusedNear(this))) {
    this.insertBefore(node, before)
    return
  }
  const goesUp = before && node.compareDocumentPosition(before) & Node.DOCUMENT_POSITION_PRECEDING
  while (node.nextSibling !== before) {
    // There is a sibling on that side until the node has arrived.
    if (goesUp) node.after(node.previousSibling as Node)
    else node.before(node.nextSibling as Node)
  }
}

let canMove = false

/**
 * Preact moves nodes with `moveBefore`, which keeps their focus. Where there is none, as in WebKit,
 * the nodes above the focused one borrow a stand-in until the present renders are over.
 */
export function keepFocusInMoves(): void {
  if (canMove) return
  canMove = true
  if (Reflect.has(document, 'moveBefore')) return
  const borrowers: (Node & { moveBefore?: unknown })[] = []
  for (
    let focused = document.activeElement;
    focused;
    focused = focused.shadowRoot?.activeElement ?? null
  ) {
    for (let node = focused.parentNode; node && node !== document; node = node.parentNode) {
      borrowers.push(Object.assign(node, { moveBefore: moveAround }))
    }
  }
  queueMicrotask(() => {
    for (const node of borrowers) delete node.moveBefore
    canMove = false
  })
}

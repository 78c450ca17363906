import { Component, type ComponentChild } from 'preact'
import { createTag } from '../create-tag.js'
import { UiElement } from '../element.js'
import { type Props, walkNodes } from '../preact-internals.js'
import type { Tag } from '../types/tags.js'

/**
 * A modal dialog keeps the rest of the page inert, even while a `Try` hides it. So for as long as
 * it is out of sight it is an ordinary open dialog, and its handlers hear of no closing.
 */
function suspendWhileHidden(node: HTMLDialogElement): () => void {
  let isSuspended = false
  let closingsToSilence = 0
  let lastFocused: HTMLElement | undefined

  function update(): void {
    const isHidden = !node.getClientRects().length
    isSuspended &&= node.open
    if (isHidden && node.matches(':modal')) {
      isSuspended = true
      closingsToSilence++
      node.close()
      node.open = true
    } else if (isSuspended && !isHidden) {
      const focused = lastFocused
      isSuspended = false
      node.open = false
      node.showModal()
      focused?.focus()
    }
  }

  function silence(event: Event): void {
    if (event.target !== node || !closingsToSilence) return
    closingsToSilence--
    event.stopImmediatePropagation()
  }

  node.addEventListener('close', silence, true)
  node.addEventListener('focusin', ({ target }) => {
    // Only elements take focus.
    lastFocused = target as HTMLElement
  })
  // Hiding and showing change its size. Being opened while hidden does not.
  const resizes = new ResizeObserver(update)
  const openings = new MutationObserver(() => {
    update()
    // Nor does being opened and hidden within one frame.
    requestAnimationFrame(() => setTimeout(update))
  })
  resizes.observe(node, { box: 'border-box' })
  openings.observe(node, { attributeFilter: ['open'] })
  return () => {
    resizes.disconnect()
    openings.disconnect()
  }
}

class Dialog extends Component<Props & Pick<UiElement, 'ref'>> {
  static readonly tagName = 'dialog'
  #node: HTMLDialogElement | undefined
  #stopWatching: (() => void) | undefined

  render(): ComponentChild {
    const { ref, ...props } = this.props
    return new UiElement('dialog', props, undefined, ref)
  }

  override componentDidMount(): void {
    walkNodes(this, (node) => {
      this.#node = node as HTMLDialogElement
      // jsdom has no layout, and nothing modal.
      if (typeof ResizeObserver === 'function') this.#stopWatching = suspendWhileHidden(this.#node)
    })
  }

  /** Removing the attribute, as Preact is about to, would leave a modal dialog's page inert. */
  override componentWillUpdate({ open }: Props): void {
    if (this.props.open && !open) this.#node?.close?.()
  }

  override componentWillUnmount(): void {
    this.#stopWatching?.()
  }
}

/** HTML's `<dialog>`. When `open` goes false it is closed as by `close()`, modal or not. */
export const DIALOG: Tag<'dialog'> = /* @__PURE__ */ createTag('dialog', Dialog)

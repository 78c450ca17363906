// Preact 10 has no `createPortal`. Asking for it by name would fail before our own error can say so.
import * as preact from 'preact'
import { checks } from '../../dsl/checks/index.js'
import { argumentsOf, takeProps, toChild } from '../../dsl/children.js'
import { UiElement } from '../../dsl/element.js'
import { BOUNDARY } from '../../dsl/loading/waiting.js'
import { isRenderingToString, parentOf, vnodeOf } from '../../dsl/preact-internals.js'
import { traitsOf } from '../../dsl/traits.js'
import type { Child, GroupElement } from '../../dsl/types/elements.js'
import { View } from '../../dsl/view.js'
import { inAppContext } from '../../state/app-context.js'
import { copyOf, DocumentHead } from './document-head.js'
import { type Depth, HEAD_MARK, HEAD_TAGS } from './tags.js'

function depthOf(view: View): Depth {
  let [components, elements] = [0, 0]
  for (let above = parentOf(vnodeOf(view)); above; above = parentOf(above)) {
    if (typeof above.type === 'string') elements++
    else if (traitsOf(above).definition) components++
  }
  return [components, elements]
}

/**
 * Renders its children outside the document, where blocks and components work as they do anywhere.
 * The document's head gets copies of those that win.
 */
class HeadView extends View {
  #holder: HTMLElement | undefined
  #observer: MutationObserver | undefined
  #head: DocumentHead | undefined

  renderContent(): preact.ComponentChildren {
    const { children } = this.props
    if (isRenderingToString()) return preact.h(HEAD_MARK, { id: `${depthOf(this)}` }, children)
    this.#holder ??= document.createElement('div')
    return preact.createPortal(children, this.#holder)
  }

  override componentDidMount(): void {
    if (!this.#holder) return
    const publish = (): void => this.#publish()
    this.#observer = new MutationObserver(publish)
    const changes = { childList: true, subtree: true, attributes: true, characterData: true }
    this.#observer.observe(this.#holder, changes)
    // A `Try` that is waiting has yet to hide its content.
    if (this.context[BOUNDARY]?.forLoading?.isWaiting) queueMicrotask(publish)
    else publish()
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    this.#observer?.disconnect()
    this.#holder = undefined
    // Later, so that a tag which the next page has too stays where it is.
    queueMicrotask(() => this.#head?.set(this, undefined))
  }

  #publish(): void {
    const holder = this.#holder
    if (!holder) return
    const tags = [...holder.children].filter(({ localName }) => HEAD_TAGS.test(localName))
    // What a `Try` hides may hold placeholders, so the head keeps what it had.
    if (tags.some((tag) => tag.matches('[style*="none"]'))) return
    checks?.head(this, holder, HEAD_TAGS)
    this.#head ??= inAppContext(DocumentHead, () => new DocumentHead())
    this.#head.set(this, { depth: depthOf(this), tags: tags.map(copyOf) })
  }
}

/**
 * Puts `TITLE`, `META`, `LINK` and JSON-LD in the document's head while it is mounted. For a title or
 * a name, the innermost `Head` wins.
 *
 * @example
 * Head(TITLE(post.title), META({ name: 'description', content: post.summary }))
 */
export function Head(...children: Child[]): GroupElement
export function Head(this: unknown, ...given: unknown[]): unknown {
  const args = argumentsOf(this, given)
  const props = takeProps(args)
  checks?.headProps(props)
  return new UiElement(HeadView, { children: toChild(args) })
}

import { pageTitles, setTitle } from '../../dsl/page-title.js'
import { HEAD_MARK, type HeadContent, nameOf, winningTags } from './tags.js'

/** Takes away the two comments that `prerender` puts around its tags, and gives those tags. */
function takePrerendered(): Element[] {
  const nodes = [...document.head.childNodes]
  const [start, end] = [HEAD_MARK, `/${HEAD_MARK}`].map((text) =>
    nodes.find((node) => node.nodeType === Node.COMMENT_NODE && node.nodeValue === text),
  )
  if (!start || !end) return []
  start.remove()
  end.remove()
  return nodes
    .slice(nodes.indexOf(start), nodes.indexOf(end))
    .filter((node) => node instanceof Element)
}

/** Keeps `document.head` in step with the mounted `Head`s. A tag that stays is never touched. */
export class DocumentHead {
  readonly #heads = new Map<object, HeadContent<Element>>()
  /** Our nodes in the head, each with the tag that it was made from, since scripts may change it. */
  #shown = new Map<Element, Element>()
  /** The server's nodes that no `Head` has claimed yet. */
  readonly #prerendered = new Set(takePrerendered())
  /** The page's own tags that ours have replaced, each with the comment that keeps its place. */
  readonly #replaced = new Map<Element, Comment>()

  constructor() {
    for (const node of this.#prerendered) {
      if (node.localName !== 'title') continue
      // It is this page's, and so is nothing to go back to.
      node.remove()
      pageTitles().original = document.title
    }
    // By then, the other `Head`s of the first render have mounted too.
    queueMicrotask(() => {
      for (const node of this.#prerendered) node.remove()
      this.#prerendered.clear()
    })
  }

  set(head: object, content: HeadContent<Element> | undefined): void {
    if (content) this.#heads.set(head, content)
    else this.#heads.delete(head)
    const winners = winningTags(this.#heads.values())
    const title = winners.find(({ localName }) => localName === 'title')
    const tags = winners.filter((tag) => tag !== title)
    setTitle('head', title?.textContent)
    this.#show(tags)
    this.#replaceOwnTags(new Set(tags.map(nameOf)))
  }

  #show(tags: Element[]): void {
    const old = this.#shown
    this.#shown = new Map()
    // Backwards, so that a new node can go before the one that follows it.
    let next: Element | null = null
    for (const tag of tags.toReversed()) {
      const node: Element =
        [...old].find(([, source]) => source.isEqualNode(tag))?.[0] ??
        [...this.#prerendered].find((one) => one.isEqualNode(tag)) ??
        copyOf(tag)
      old.delete(node)
      this.#prerendered.delete(node)
      if (!node.isConnected) document.head.insertBefore(node, next)
      this.#shown.set(node, tag)
      next = node
    }
    for (const node of old.keys()) node.remove()
  }

  #replaceOwnTags(names: Set<string>): void {
    for (const [node, place] of this.#replaced) {
      if (names.has(nameOf(node))) continue
      place.replaceWith(node)
      this.#replaced.delete(node)
    }
    for (const node of [...document.head.children]) {
      const name = nameOf(node)
      // Taking out a style sheet or a script for the sake of its equal would only load it again.
      const isRival = names.has(name) && name !== node.outerHTML
      if (!isRival || this.#shown.has(node) || this.#prerendered.has(node)) continue
      const place = document.createComment('')
      node.replaceWith(place)
      this.#replaced.set(node, place)
    }
  }
}

/** A copy of a tag, whose `load` and `error` reach the handlers of the original. */
export function copyOf(tag: Element): Element {
  const copy = document.importNode(tag, true)
  for (const type of ['load', 'error']) {
    copy.addEventListener(type, () => tag.dispatchEvent(new Event(type)))
  }
  return copy
}

import { Component, type ComponentChild, Fragment, h } from 'preact'
import { describe } from '../utils/describe.js'
import { UiElement } from './element.js'
import { isRenderingToString, type Props, parentNodeOf } from './preact-internals.js'
import { MARKUP } from './safety.js'
import type { GroupElement } from './types/elements.js'

const XHTML = 'http://www.w3.org/1999/xhtml'

/** Parses as the parent would, so that rows stay rows and SVG stays SVG, but loads and runs nothing. */
function parse(markup: string, parent: Element | null): NodeListOf<ChildNode> {
  const inert = document.implementation.createHTMLDocument()
  const holder = inert.createElementNS(parent?.namespaceURI ?? XHTML, parent?.localName ?? 'div')
  holder.innerHTML = markup
  return (holder instanceof HTMLTemplateElement ? holder.content : holder).childNodes
}

function adopt(node: ChildNode): ComponentChild {
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue
  // A script made by Preact would run, which one set through `innerHTML` never does.
  if (!(node instanceof Element) || node.localName === 'script') return null
  const props: Props = { dangerouslySetInnerHTML: { __html: node.innerHTML } }
  for (const { name, value } of node.attributes) {
    // In capitals, Preact sets an attribute as it is written, and never as a property.
    props[node.namespaceURI === XHTML && name !== 'style' ? name.toUpperCase() : name] = value
  }
  return new UiElement(node.localName, props)
}

/** Hands the markup's outermost nodes to Preact, so that they can stand among other children. */
class Markup extends Component<{ [MARKUP]: string }> {
  override shouldComponentUpdate(next: Markup['props']): boolean {
    return next[MARKUP] !== this.props[MARKUP]
  }

  render(): ComponentChild {
    const markup = this.props[MARKUP]
    if (isRenderingToString()) return new UiElement(Fragment, { tpl: [markup] })
    // Keyed, so that new markup gets new nodes.
    return h(Fragment, { key: markup }, Array.from(parse(markup, parentNodeOf(this)), adopt))
  }
}

/** A child made of markup. Never give it users' text, unless that has been sanitised. */
export function unsafe_html(markup: string): GroupElement
export function unsafe_html(markup: unknown): unknown {
  if (typeof markup !== 'string') {
    throw new TypeError(`unsafe_html needs a string, but got ${describe(markup)}.`)
  }
  return new UiElement(Markup, { [MARKUP]: markup })
}

import { Component, type ComponentChild } from 'preact'
import { createTag } from '../create-tag.js'
import { UiElement } from '../element.js'
import { isRenderingToString, type Props } from '../preact-internals.js'
import type { Tag } from '../types/tags.js'

/** Children that a script puts in a `<noscript>` are live: fields are submitted, and images load. */
class NoScript extends Component<Props & Pick<UiElement, 'ref'>> {
  static readonly tagName = 'noscript'

  render(): ComponentChild {
    const { children, ref, ...props } = this.props
    const shown = isRenderingToString() ? { ...props, children } : props
    return new UiElement('noscript', shown, undefined, ref)
  }
}

/** HTML's `<noscript>`. Its children are only in prerendered markup. */
export const NOSCRIPT: Tag<'noscript'> = /* @__PURE__ */ createTag('noscript', NoScript)

import { Component, type ComponentChild } from 'preact'
import { createTag } from '../create-tag.js'
import { UiElement } from '../element.js'
import { isRenderingToString, type Props, walkNodes } from '../preact-internals.js'
import type { Tag } from '../types/tags.js'

/** Properties that have no attribute, as a new node has them. Preact would clear each to ''. */
const DEFAULTS = {
  defaultPlaybackRate: 1,
  playbackRate: 1,
  preservesPitch: true,
  srcObject: null,
  volume: 1,
}

function mediaTag<Name extends string>(tagName: Name): Tag<Name> {
  class Media extends Component<Props & Pick<UiElement, 'ref'>> {
    static readonly tagName = tagName

    render(): ComponentChild {
      const { ref, ...props } = this.props
      if (isRenderingToString()) for (const name in DEFAULTS) props[name] = undefined
      return new UiElement(tagName, props, undefined, ref)
    }

    override componentDidMount(): void {
      this.#restoreRate()
    }

    override componentDidUpdate(last: Props): void {
      const { src, srcObject } = this.props
      if (src !== last.src || srcObject !== last.srcObject) this.#restoreRate()
      for (const [name, value] of Object.entries(DEFAULTS)) {
        if (name in last && !(name in this.props)) this.#set(name, value)
      }
    }

    /** Loading a source puts the rate back to its default. */
    #restoreRate(): void {
      const { playbackRate } = this.props
      if (playbackRate !== undefined) this.#set('playbackRate', playbackRate)
    }

    #set(name: string, value: unknown): void {
      walkNodes(this, (node) => void Reflect.set(node, name, value))
    }
  }
  return createTag(tagName, Media)
}

/** HTML's `<audio>`. */
export const AUDIO: Tag<'audio'> = /* @__PURE__ */ mediaTag('audio')
/** HTML's `<video>`. */
export const VIDEO: Tag<'video'> = /* @__PURE__ */ mediaTag('video')

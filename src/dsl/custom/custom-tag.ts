import { Component, type ComponentChildren, h } from 'preact'
import { createTag } from '../create-tag.js'
import { BINDING, UiElement } from '../element.js'
import { addHandler, type Handler, listenToDom } from '../events.js'
import type { FieldProps } from '../fields/field.js'
import { afterFormReset } from '../fields/form-reset.js'
import { isRenderingToString, type Props, parentNodeOf, walkNodes } from '../preact-internals.js'
import type { Tag } from '../types/tags.js'
import { View } from '../view.js'
import { type BoundElement, boundProp, writeBound } from './binding.js'
import { whenDefined } from './definitions.js'
import { isUpgraded, Properties } from './properties.js'
import { applyCustomProps, OWN, toMarkupProps } from './props.js'

/** Hands over its parent's node as soon as that is made, before its `connectedCallback` runs. */
class ParentTaker extends Component<{ take(node: Element): void }> {
  render(): null {
    const node = parentNodeOf(this)
    if (node) this.props.take(node)
    return null
  }
}

/** A custom element. Preact sets the props that every element has, and `Properties` sets its own. */
abstract class CustomElement extends View<FieldProps & { [OWN]?: Props }> {
  abstract readonly tagName: string
  #properties: Properties | undefined
  #bound: unknown
  #isNumeric = false
  #stopWaiting: (() => void) | undefined

  renderContent(): ComponentChildren {
    const { [BINDING]: binding, [OWN]: own, ref, children, ...common } = this.props
    const element = new UiElement(this.tagName, {}, undefined, ref)
    if (binding) {
      this.#bound = binding.object[binding.key]
      // Read, so that a change inside a list is tracked.
      if (Array.isArray(this.#bound)) this.#bound.keys()
      if (this.#bound != null) this.#isNumeric = typeof this.#bound === 'number'
      // These come first, so that the state is written before the app's handlers run.
      const events = binding.event ? [binding.event] : ['input', 'change']
      for (const name of events) listenToDom(element, `<${name}>`, () => this.#write())
    }
    const { props } = element
    for (const name of Reflect.ownKeys(common)) {
      // The only props that it has so far are handlers.
      if (typeof name === 'string' && name in props)
        addHandler(props, name, common[name] as Handler)
      else props[name] = common[name]
    }
    if (isRenderingToString())
      Object.assign(props, toMarkupProps({ ...own, ...this.#boundProp() }, common), { children })
    else props.children = [children, h(ParentTaker, { take: this.#show })]
    return element
  }

  /** Hydration may have put the server's node in the place of the rendered one. */
  override componentDidMount(): void {
    walkNodes(this, (node) => {
      if (!('tagName' in node)) return
      this.#show(node)
      afterFormReset(node, () => this.props[BINDING] && this.invalidate())
      if (customElements.get(this.tagName)) return
      this.#stopWaiting = whenDefined(this.tagName, () => {
        // A definition upgrades only the nodes that are in the page.
        if (!isUpgraded(node)) customElements.upgrade(node)
        this.#show(node)
      })
    })
  }

  override componentWillUnmount(): void {
    super.componentWillUnmount()
    this.#properties?.release()
    this.#stopWaiting?.()
  }

  readonly #show = (node: Element): void => {
    if (this.#properties?.node !== node) {
      this.#properties?.release()
      this.#properties = new Properties(node)
    }
    this.#properties.show(this.props[OWN] ?? {}, this.#boundProp(), this.props)
  }

  #asBound(): BoundElement | undefined {
    const { [BINDING]: binding, [OWN]: own = {} } = this.props
    const node: Props = Object(this.#properties?.node)
    return binding && { binding, node, own, isNumeric: this.#isNumeric }
  }

  #boundProp(): Props {
    const element = this.#asBound()
    return element ? boundProp(element, this.#bound) : {}
  }

  #write(): void {
    const element = this.#asBound()
    if (element) writeBound(element)
    // A setter may have refused the edit, and the element must then show the state again.
    this.invalidate()
  }
}

export function customTag<Name extends string>(tagName: Name): Tag<Name> {
  const type = class extends CustomElement {
    static readonly tagName = tagName
    readonly tagName = tagName
  }
  return createTag(tagName, type, applyCustomProps)
}

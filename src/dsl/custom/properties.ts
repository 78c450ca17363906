import { untracked } from '@preact/signals-core'
import { raw } from '../../state/proxies.js'
import { reportUncaught } from '../../state/report.js'
import { startWatch } from '../../state/watch.js'
import { copyData } from '../../utils/copy.js'
import { isData, isMutableData, isObject } from '../../utils/objects.js'
import type { Props } from '../preact-internals.js'
import { attributeText, spreadData } from './props.js'

/** Built-in elements take these as attributes, so a custom one may look for them there. */
const ALSO_ATTRIBUTES = /^(width|height|href|list|form|download)$/

export function isUpgraded(node: Element): boolean {
  const definition = customElements.get(node.localName)
  return !!definition && node instanceof definition
}

/** Makes the running watch a reader of all the state in a value. */
function readDeeply(value: unknown): void {
  const opens = (part: unknown): part is object => isMutableData(part) || raw(part) !== part
  copyData(value, { opens })
}

/** Most elements ignore an object that they have already, so they get it behind a new proxy. */
function asNewObject(value: object): object {
  // The methods of an untracked Map or Set refuse a proxy.
  if (raw(value) === value && value instanceof Map) return new Map(value)
  if (raw(value) === value && value instanceof Set) return new Set(value)
  return new Proxy(value, {})
}

/** True of a URL, a date or a list of words. */
function readsAsText(value: object): boolean {
  return Array.isArray(value) ? !value.some(isObject) : !isData(value) && 'toString' in value
}

/** Keeps a custom element's own props on its node: as properties where it has them, or as attributes. */
export class Properties {
  readonly node: Element
  #isUpgraded: boolean
  #shown: Props = {}
  /** The props that are on the node as properties which its class does not declare. */
  readonly #undeclared = new Set<string>()
  /** The props that had an attribute before they were properties: from a server, or before the upgrade. */
  readonly #inMarkup = new Set<string>()
  readonly #watches = new Map<string, () => void>()

  constructor(node: Element) {
    this.node = node
    this.#isUpgraded = isUpgraded(node)
  }

  /** `bound` is the prop that shows bound state, if there is one. */
  show(own: Props, bound: Props, common: Props): void {
    const isNewlyUpgraded = !this.#isUpgraded && isUpgraded(this.node)
    if (isNewlyUpgraded) this.#adoptClass()
    const last = this.#shown
    const next = spreadData(
      { ...own, ...bound },
      common,
      this.#isUpgraded ? this.#declares('data') : undefined,
    )
    this.#shown = {}
    for (const name of new Set([...Object.keys(last), ...Object.keys(next)])) {
      const [value, old] = [next[name], last[name]]
      // `null` leaves a prop out, but where there was an object it is a value.
      if (value === undefined || (value === null && typeof old !== 'object')) {
        if (old !== undefined) this.#remove(name)
        continue
      }
      this.#shown[name] = value
      if ((old === undefined || isNewlyUpgraded) && this.node.hasAttribute(name)) {
        this.#inMarkup.add(name)
      }
      // Styles and copies of the node go by that attribute, so it must not keep an old value.
      if (old !== undefined && !Object.is(value, old) && this.#inMarkup.has(name)) {
        this.#setAttribute(name, isObject(value) ? undefined : value)
      }
      const isNew = isNewlyUpgraded || !Object.is(value, old)
      // As on a field, these are shown again when the user has changed them.
      const isControlled = name === 'value' || name === 'checked' || Object.hasOwn(bound, name)
      if (isNew || (isControlled && this.#differs(name, value))) this.#follow(name, value)
    }
  }

  release(): void {
    for (const stop of this.#watches.values()) stop()
  }

  #declares(name: string): boolean {
    return this.#isUpgraded && name in this.node && !this.#undeclared.has(name)
  }

  #differs(name: string, value: unknown): boolean {
    return this.#declares(name) && raw(Reflect.get(this.node, name)) !== raw(value)
  }

  /** A property that was set before the upgrade would hide the class's setter. */
  #adoptClass(): void {
    this.#isUpgraded = true
    for (const name of this.#undeclared) {
      if (name in Object.getPrototypeOf(this.node)) Reflect.deleteProperty(this.node, name)
    }
    this.#undeclared.clear()
  }

  /** Sets a prop, and again whenever state inside it changes. */
  #follow(name: string, value: unknown): void {
    this.#unfollow(name)
    if (!isObject(value)) {
      this.#set(name, value)
      return
    }
    let isFirst = true
    const set = (): void => {
      untracked(() => this.#set(name, isFirst ? value : asNewObject(value)))
      isFirst = false
      readDeeply(value)
    }
    this.#watches.set(name, startWatch(set, `<${this.node.localName}>`, reportUncaught))
  }

  #unfollow(name: string): void {
    this.#watches.get(name)?.()
    this.#watches.delete(name)
  }

  #set(name: string, value: unknown): void {
    if (this.#declares(name) && this.#assign(name, value)) {
      if (ALSO_ATTRIBUTES.test(name) && !isObject(value)) this.#setAttribute(name, value)
      return
    }
    const isText = !isObject(value) || (this.#isUpgraded && readsAsText(value))
    const hasAttribute = this.#setAttribute(name, isText ? value : undefined)
    const needsProperty = isObject(value) || (!hasAttribute && value !== false)
    if (needsProperty && !(name in this.node)) this.#undeclared.add(name)
    if (this.#undeclared.has(name)) Reflect.set(this.node, name, value)
  }

  /** False if the property is read-only. A setter's error must not stop the render around it. */
  #assign(name: string, value: unknown): boolean {
    try {
      return Reflect.set(this.node, name, value)
    } catch (error) {
      reportUncaught(error)
      return true
    }
  }

  #setAttribute(name: string, value: unknown): boolean {
    const text = attributeText(name, value)
    if (text === undefined) this.node.removeAttribute(name)
    else if (this.node.getAttribute(name) !== text) this.node.setAttribute(name, text)
    return text !== undefined
  }

  #remove(name: string): void {
    const { node } = this
    this.#unfollow(name)
    node.removeAttribute(name)
    if (this.#undeclared.delete(name)) Reflect.deleteProperty(node, name)
    else if (this.#declares(name)) {
      // Only a new element can say what the property is when nobody has set it.
      const fresh: unknown = Reflect.get(node.ownerDocument.createElement(node.localName), name)
      if (Reflect.get(node, name) !== fresh) this.#assign(name, fresh)
    }
  }
}

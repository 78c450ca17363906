import { definitionOf } from '../dsl/component-builder/create-component.js'
import { dashed } from '../dsl/style.js'
import type { Component } from '../dsl/types/component.js'
import { describe } from '../utils/describe.js'
import { toList } from '../utils/objects.js'
import { Host, type HostOptions } from './host.js'
import { readAttribute, readProperty } from './read-params.js'

interface ElementOptions {
  /** Renders into an open shadow root, which the page's CSS does not reach. */
  shadow?: boolean | undefined
  /** CSS for the shadow root or, without one, for the page. */
  styles?: string | CSSStyleSheet | readonly (string | CSSStyleSheet)[] | undefined
}

/** The name of the component behind an element's class, for every copy of the library. */
const COMPONENT = Symbol.for('rubellite.element.v1')

/** Not a `<style>`, which a Content-Security-Policy would block. */
function toSheet(styles: string | CSSStyleSheet): CSSStyleSheet {
  if (typeof styles !== 'string') return styles
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(styles)
  return sheet
}

function elementClass(options: HostOptions): CustomElementConstructor {
  const { name, params } = options.definition
  const byAttribute = new Map(params.map((param) => [dashed(param.name), param]))

  return class RubelliteElement extends HTMLElement {
    static readonly [COMPONENT] = name
    static readonly observedAttributes = [...byAttribute.keys()]
    readonly #host = new Host(this, options)

    static {
      for (const param of params) {
        Object.defineProperty(RubelliteElement.prototype, param.name, {
          configurable: true,
          enumerable: true,
          get(this: RubelliteElement): unknown {
            return this.#host.get(param)
          },
          set(this: RubelliteElement, value: unknown) {
            this.#host.set(param, readProperty(param, value))
          },
        })
      }
    }

    connectedCallback(): void {
      // A property that was set before the element was defined hides its accessor.
      for (const param of params.filter(({ name }) => Object.hasOwn(this, name))) {
        this.#host.set(param, readProperty(param, Reflect.get(this, param.name)))
        Reflect.deleteProperty(this, param.name)
      }
      this.#host.connect()
    }

    disconnectedCallback(): void {
      this.#host.disconnect()
    }

    attributeChangedCallback(attribute: string, _: string | null, text: string | null): void {
      const param = byAttribute.get(attribute)
      if (param) this.#host.set(param, readAttribute(param, text))
    }
  }
}

/**
 * Makes a component a custom element, and returns its class. Params are properties and dashed
 * attributes, events are `CustomEvent`s, and the element's children are `children`.
 */
export function define_element<Params, Fires, Shared, IsOpen>(
  name: `${string}-${string}`,
  component: Component<Params, Fires, Shared, IsOpen>,
  options?: ElementOptions,
): new () => HTMLElement & Params
export function define_element(
  name: string,
  component: HostOptions['component'],
  { shadow = false, styles = [] }: ElementOptions = {},
): CustomElementConstructor {
  const definition = definitionOf(component)
  if (!definition) {
    throw new TypeError(
      `define_element('${name}') needs a component, but got ${describe(component)}. ` +
        'End it with .render, and make it with the same copy of Rubellite.',
    )
  }
  if (!/^[a-z][^A-Z\s]*-[^A-Z\s]*$/.test(name)) {
    throw new TypeError(
      `define_element: the name ${describe(name)} must be lowercase with a dash, like "x-counter".`,
    )
  }
  const existing = customElements.get(name)
  // Two bundles on one page may both hold the component. The first one's serves both.
  if (existing && Reflect.get(existing, COMPONENT) === definition.name) return existing
  if (existing) {
    throw new Error(`define_element: <${name}> is taken. Give ${definition.name} another name.`)
  }
  const made = elementClass({ component, definition, shadow, sheets: toList(styles).map(toSheet) })
  customElements.define(name, made)
  return made
}

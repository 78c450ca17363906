import htm from 'htm'
import { type ComponentType, Fragment } from 'preact'
import { toChild } from './children.js'
import { isTag } from './create-tag.js'
import { UiElement } from './element.js'
import { eventOfProp, type Handler } from './events.js'
import { createForeignElement } from './native.js'
import type { Props } from './preact-internals.js'
import { tag } from './tag.js'
import type { TagElement } from './types/elements.js'

type Call = (props: Props, ...children: unknown[]) => UiElement

/** A template can hold anything, so the tags' types have nothing to check here. */
function callTag(call: unknown, given: Props, children: unknown[]): UiElement {
  const isHandler = ([name, value]: [string, unknown]): boolean =>
    name.startsWith('on') && typeof value === 'function'
  const entries = Object.entries(given)
  const attributes = Object.fromEntries(entries.filter((entry) => !isHandler(entry)))
  // Here an attribute is the only way to listen on an inner element, so it earns no hint.
  return entries.filter(isHandler).reduce(
    (element, [prop, handler]) => {
      const [name, options] = eventOfProp(prop)
      return element.on(name, handler as Handler, options)
    },
    (call as Call)(attributes, ...children),
  )
}

function build(type: string | ComponentType<Props>, props: Props | null, ...children: unknown[]) {
  // htm spreads with Object.assign, which lets a `__proto__` key swap the prototype.
  const given = { ...props }
  if (type === '') return new UiElement(Fragment, { children: toChild(children) }, given.key)
  if (typeof type === 'string') return callTag(tag(type), given, children)
  if (isTag(type)) return callTag(type, given, children)
  return createForeignElement(type, [given, ...children])
}

// htm's declarations describe its CommonJS build, in which the function sits one level down.
const parse = /* @__PURE__ */ (htm as unknown as typeof htm.default).bind(build)

/** Elements from a template: `` html`<p class="note">${text}</p>` ``. Values stay text. */
export function html(strings: TemplateStringsArray, ...values: unknown[]): TagElement
export function html(strings: TemplateStringsArray, ...values: unknown[]): unknown {
  const result: unknown = parse(strings, ...values)
  return result instanceof UiElement
    ? result
    : new UiElement(Fragment, { children: toChild(result) })
}

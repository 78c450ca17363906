import { isPlain } from '../utils/objects.js'
import { checks } from './checks/index.js'
import { toChild } from './children.js'
import { joinClasses, shorthandClass } from './class-names.js'
import { UiElement } from './element.js'
import type { Props, VirtualNode } from './preact-internals.js'
import { applyProps } from './props.js'
import type { Tag } from './types/tags.js'

const WITH_CLASS = Symbol()
const FUNCTION_MEMBERS = /^(then|call|apply|toString)$/
const ELEMENT_METHODS = /^(on|bind|while_loading|rescue)$/

/** Stands for an element's method on a tag that was not called. */
function misplacedMethod(tag: () => VirtualNode, name: string): unknown {
  return (...args: unknown[]) => {
    // `DIV.bind(null, props)` is the function's own method.
    if (name === 'bind' && args[0] == null) return Reflect.apply(Function.bind, tag, args)
    throw new TypeError(checks?.uncalledTag(tag, name) ?? `.${name} needs an element, not a tag.`)
  }
}

/**
 * The prototype of every tag. Only the first use of a class reaches it: the tag that it makes is
 * kept as a plain property, and calling a tag involves no proxy at all.
 */
const shorthand = /* @__PURE__ */ new Proxy(Function.prototype, {
  get(functions, name, tag): unknown {
    if (typeof name === 'symbol' || FUNCTION_MEMBERS.test(name)) return Reflect.get(functions, name)
    if (ELEMENT_METHODS.test(name)) return misplacedMethod(tag, name)
    checks?.shorthand(tag, name, shorthandClass(name))
    const value: unknown = tag[WITH_CLASS](shorthandClass(name))
    Object.defineProperty(tag, name, { value })
    return value
  },
})

function createElement(
  type: VirtualNode['type'],
  tagName: string,
  classes: string | undefined,
  given: Props | undefined,
  children: unknown,
  apply: typeof applyProps,
): UiElement {
  // An object that is written out whole is the smallest, and an empty one has the most room to grow.
  if (classes && !given) return new UiElement(type, { class: classes, children })
  const props: Props = {}
  if (classes) props.class = classes
  if (children !== undefined) props.children = children
  const element = new UiElement(type, props)
  if (given) apply(element, tagName, given)
  return element
}

/**
 * Makes a tag function. `type` is what Preact renders, if that is not the tag itself, and `apply`
 * gives a new element its props.
 */
export function createTag<Name extends string>(
  tagName: Name,
  type: VirtualNode['type'] = tagName,
  apply = applyProps,
  classes?: string,
): Tag<Name> {
  // `args` is only indexed and never passed on, so that the engine need not make an array of it.
  const call = (...args: unknown[]): UiElement => {
    const first = args.length ? args[0] : undefined
    const given = isPlain(first) ? first : undefined
    const start = given ? 1 : 0
    // Preact takes a lone child as it is, and several in an array.
    if (args.length < start + 2) {
      const child = args.length > start ? args[start] : given?.children
      return createElement(type, tagName, classes, given, toChild(child, tagName), apply)
    }
    const children = new Array<unknown>(args.length - start)
    for (let index = start; index < args.length; index++) {
      children[index - start] = toChild(args[index], tagName)
    }
    return createElement(type, tagName, classes, given, children, apply)
  }
  const tag = Object.assign(call, {
    [WITH_CLASS]: (name: string) => createTag(tagName, type, apply, joinClasses(classes, name)),
  })
  // These two are classes like any other.
  Reflect.deleteProperty(tag, 'name')
  Reflect.deleteProperty(tag, 'length')
  return Object.setPrototypeOf(tag, shorthand)
}

export function isTag(value: object): boolean {
  return WITH_CLASS in value
}

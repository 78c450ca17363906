import { checks } from './checks/index.js'
import { takeProps, toChild } from './children.js'
import { joinClasses, shorthandClass } from './class-names.js'
import { UiElement } from './element.js'
import type { Props, VirtualNode } from './preact-internals.js'
import { applyProps } from './props.js'
import type { Tag } from './types/tags.js'

const WITH_CLASS = Symbol()
const FUNCTION_MEMBERS = /^(then|call|apply|bind|toString)$/

/**
 * The prototype of every tag. Only the first use of a class reaches it: the tag that it makes is
 * kept as a plain property, and calling a tag involves no proxy at all.
 */
const shorthand = /* @__PURE__ */ new Proxy(Function.prototype, {
  get(functions, name, tag): unknown {
    if (typeof name === 'symbol') return Reflect.get(functions, name)
    const misuse = checks?.uncalledTag(tag, name)
    if (misuse || FUNCTION_MEMBERS.test(name)) return misuse ?? Reflect.get(functions, name)
    const value: unknown = tag[WITH_CLASS](shorthandClass(name))
    Object.defineProperty(tag, name, { value })
    return value
  },
})

/** Preact takes a lone child as it is, and several in an array. */
function childrenOf(args: unknown[], tagName: string): unknown {
  if (args.length < 2) return args.length ? toChild(args[0], tagName) : undefined
  for (let index = 0; index < args.length; index++) args[index] = toChild(args[index], tagName)
  return args
}

function createElement(
  type: VirtualNode['type'],
  tagName: string,
  classes: string | undefined,
  args: unknown[],
): UiElement {
  const given = takeProps(args)
  const children = childrenOf(
    given?.children === undefined || args.length ? args : [given.children],
    tagName,
  )
  // An object that is written out whole is the smallest, and an empty one has the most room to grow.
  if (classes && !given) return new UiElement(type, { class: classes, children })
  const props: Props = {}
  if (classes) props.class = classes
  if (children !== undefined) props.children = children
  const element = new UiElement(type, props)
  if (given) applyProps(element, tagName, given)
  return element
}

/** Makes a tag function. `type` is what Preact renders, if that is not the tag itself. */
export function createTag<Name extends string>(
  tagName: Name,
  type: VirtualNode['type'] = tagName,
  classes?: string,
): Tag<Name> {
  const tag = Object.assign((...args: unknown[]) => createElement(type, tagName, classes, args), {
    [WITH_CLASS]: (name: string) => createTag(tagName, type, joinClasses(classes, name)),
  })
  // These two are classes like any other.
  Reflect.deleteProperty(tag, 'name')
  Reflect.deleteProperty(tag, 'length')
  return Object.setPrototypeOf(tag, shorthand)
}

export function isTag(value: object): boolean {
  return WITH_CLASS in value
}

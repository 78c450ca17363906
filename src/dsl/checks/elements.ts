import { raw } from '../../state/proxies.js'
import { describe } from '../../utils/describe.js'
import { isObject, isPlain, isThenable } from '../../utils/objects.js'
import type { VirtualNode } from '../preact-internals.js'
import { traitsOf } from '../traits.js'
import { labelOf } from './listeners.js'
import { located, ownerOf } from './owner.js'
import { tagLabel, warn } from './warn.js'

function fixForChild(value: object): string {
  if (isThenable(value)) return 'Load it with resource(…) or .load, and show the value.'
  if (isPlain(value)) return 'Props go first; to show data, pick a field or use JSON.stringify.'
  if ('value' in value) return 'Read its .value in a block: () => thing.value.'
  return 'Turn it into text first.'
}

export function child(value: object, parent: string | undefined): void {
  const subject = located(parent ? tagLabel(parent) : 'A render')
  warn(`${subject}: cannot show ${describe(value)} as a child. ${fixForChild(value)}`)
}

export function mount(content: unknown): void {
  if (isObject(content) && 'nodeType' in content) {
    throw new TypeError(
      `mount needs an element first and a target second, but got ${describe(content)}. ` +
        `Write mount(App(), '#app').`,
    )
  }
}

export function head(view: object, holder: Element, allowed: RegExp): void {
  for (const { nodeName, nodeValue } of holder.childNodes) {
    if (allowed.test(nodeName.toLowerCase()) || nodeValue?.trim() === '') continue
    const owner = ownerOf(view)
    warn(
      `Head${owner ? ` in ${owner}` : ''}: left out ${nodeValue ? 'some text' : nodeName}. ` +
        'It takes TITLE, META, LINK, SCRIPT, STYLE and BASE.',
    )
  }
}

export function headProps(props: object | undefined): void {
  const [name] = Object.keys(props ?? {})
  if (!name) return
  warn(
    `${located('Head')}: takes no props, but got "${name}". Write Head(TITLE('Home'), META({ … })).`,
  )
}

/** What to say of an element's method that is called on a tag. */
export function uncalledTag(tag: () => VirtualNode, name: string): string {
  const label = tagLabel(traitsOf(tag()).tagName ?? '')
  return `${label}.${name} needs an element. Call the tag first: ${label}().${name}(…).`
}

function valueProblem({ props }: VirtualNode, tagName: string, value: unknown): string | undefined {
  const { type = 'text' } = props
  if (tagName.includes('-')) return undefined
  if (tagName === 'select') {
    return props.multiple && !Array.isArray(value) ? 'a multiple select needs an array' : undefined
  }
  if (type === 'file') return `a file cannot be bound. Read the files in .on('change')`
  if (type === 'radio' || (type === 'checkbox' && Array.isArray(value))) {
    return props.value === undefined
      ? `give this ${type} the value prop that it stands for`
      : undefined
  }
  const kind =
    type === 'checkbox' ? 'boolean' : type === 'number' || type === 'range' ? 'number' : 'string'
  if (value == null || typeof value === kind) return undefined
  return `a ${type} field holds a ${kind}. Change the field's type, or the state`
}

export function binding(
  element: VirtualNode,
  object: unknown,
  key: PropertyKey,
  options: unknown,
): void {
  const subject = labelOf(element)
  const { tagName } = traitsOf(element)
  if (!tagName || !/^(input|textarea|select)$|-/.test(tagName)) {
    throw new TypeError(
      `${subject}: only INPUT, TEXTAREA and SELECT have .bind, and custom elements.`,
    )
  }
  if (!isObject(object) || key === undefined) {
    throw new TypeError(
      `${subject}: .bind needs an object and a key, but got ${describe(object)}. ` +
        `Write .bind(state, 'name').`,
    )
  }
  const isOption = (name: string): boolean => tagName.includes('-') && /^(prop|event)$/.test(name)
  const unknown = Object.keys(options ?? {}).find((name) => !isOption(name))
  if (unknown) {
    throw new TypeError(
      `${subject}: .bind has no option "${unknown}". It takes { prop, event }, on a custom element.`,
    )
  }
  const target = raw(object)
  if (target === object && isPlain(object) && !Object.getOwnPropertyDescriptor(object, key)?.set) {
    warn(
      `${subject}: the object bound by "${String(key)}" is not tracked. Use state or observable(…).`,
    )
  }
  // Only a plain field is looked at, since reading a getter would make the caller depend on it.
  const value: unknown = Object.getOwnPropertyDescriptor(target, key)?.value
  const problem = value === undefined ? undefined : valueProblem(element, tagName, value)
  if (problem) {
    warn(`${subject}: "${String(key)}" is ${describe(value)}, but ${problem}.`, subject + problem)
  }
}

export function attachment(element: VirtualNode, callback: unknown): void {
  if (!traitsOf(element).tagName) {
    throw new TypeError(`${labelOf(element)}: only tags have .attach. Attach to a tag inside it.`)
  }
  if (typeof callback !== 'function') {
    throw new TypeError(
      `${labelOf(element)}: .attach needs a function, but got ${describe(callback)}. ` +
        'Write .attach((node) => …).',
    )
  }
  if (Object.prototype.toString.call(callback) === '[object AsyncFunction]') {
    warn(
      `${labelOf(element)}: an async function cannot give .attach its clean-up. ` +
        'Start the work in a plain function, and return the clean-up at once.',
    )
  }
}

export function rescue({ kind, handler }: { kind: unknown; handler: unknown }): void {
  const isErrorClass =
    typeof handler === 'function' && (handler === Error || handler.prototype instanceof Error)
  if (typeof handler === 'function' && !isErrorClass && (!kind || typeof kind === 'function'))
    return
  throw new TypeError(
    `${located('.rescue')} needs a handler, after an error class if there is one: ` +
      '.rescue(TypeError, (error, retry) => …).',
  )
}

export function tryEvents(names: readonly string[]): void {
  const other = names.find((name) => name !== 'loading' && name !== 'exception')
  if (other === undefined) return
  throw new TypeError(
    `${located('Try')} has only the events "loading" and "exception". ` +
      `Listen for "${other}" on an element inside it.`,
  )
}

/** The members of a form that Preact cannot render without. */
const NEEDED_OF_FORM = [
  'addEventListener',
  'customElementRegistry',
  'insertBefore',
  'moveBefore',
  'namespaceURI',
  'nextSibling',
  'ownerDocument',
  'removeAttribute',
  'removeEventListener',
  'setAttribute',
]

export function form(node: Element | null): void {
  for (const name of NEEDED_OF_FORM) {
    const member: unknown = node && Reflect.get(node, name)
    if (member instanceof Element && member.getAttribute('name') === name) {
      warn(`FORM: a field named "${name}" hides the form's own ${name}. Give it another name.`)
    }
  }
}

import { describe } from '../../utils/describe.js'
import { toList } from '../../utils/objects.js'
import type { VirtualNode } from '../preact-internals.js'
import { traitsOf } from '../traits.js'
import { located } from './owner.js'
import { listOf, snakeCase, tagLabel, warn } from './warn.js'

export function labelOf(element: VirtualNode): string {
  const { tagName, name } = traitsOf(element)
  return located(tagName ? tagLabel(tagName) : name || 'A component')
}

/** `onKeyDown` and `keyDown` are exact names, but hardly what was meant. */
function checkDomEvent(element: VirtualNode, name: string): void {
  const meant = name.replace(/^on(?=[A-Z])/, '')
  if (!/[A-Z]/.test(meant) || typeof HTMLElement === 'undefined') return
  if (`on${meant.toLowerCase().replace('double', 'dbl')}` in HTMLElement.prototype) {
    warn(`${labelOf(element)}: write .on('${snakeCase(meant)}') in place of .on('${name}').`)
  }
}

export function listener(element: VirtualNode, names: unknown, handler: unknown): void {
  const { tagName, definition } = traitsOf(element)
  for (const name of toList(names)) {
    if (typeof name !== 'string' || !name) {
      throw new TypeError(`${labelOf(element)}: .on needs an event's name, not ${describe(name)}.`)
    }
    if (typeof handler !== 'function') {
      throw new TypeError(
        `${labelOf(element)}: .on('${name}') needs a function, but got ${describe(handler)}. ` +
          `Pass the handler without calling it: .on('${name}', () => save()).`,
      )
    }
    if (tagName) checkDomEvent(element, name)
    else if (definition && !definition.gathersOthers && !(name in definition.events)) {
      warn(
        `${definition.name} does not fire "${name}". Its events: ` +
          `${listOf(Object.keys(definition.events))}. Declare it with .fires('${name}').`,
      )
    }
  }
}

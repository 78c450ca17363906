import { observable } from '../../state/observable.js'
import { raw } from '../../state/proxies.js'
import { inRealm } from '../../state/realm.js'
import type { Dictionary } from '../../utils/objects.js'
import { checks } from '../checks/index.js'
import { flattenChildren, takeProps } from '../children.js'
import { UiElement } from '../element.js'
import type { Props } from '../preact-internals.js'
import type { Blueprint, Definition, SelfBlock } from './definition.js'
import { Instance } from './instance.js'
import { selfPrototype } from './self.js'

/** The declarations behind a component. Anything else has none. */
export function blueprintOf(component: unknown): Blueprint | undefined {
  if (typeof component !== 'function' || component.prototype !== Instance.prototype)
    return undefined
  return Reflect.get(component, 'blueprint')
}

/** The state that all instances of a component share. */
export function sharedState(blueprint: Blueprint): Dictionary {
  return inRealm(blueprint, () => {
    const members = Object.entries(blueprint.shared).map(([name, initial]) => [name, initial()])
    const state = observable(Object.fromEntries(members))
    return checks ? checks.strictState(blueprint.name, state) : state
  })
}

/**
 * Makes the function that users call like a tag. To Preact it is a class, since its prototype has a
 * `render`, so Preact calls it with `new`: that is how one function serves both.
 */
export function createComponent(definition: Definition, render: SelfBlock): object {
  const blueprint: Blueprint = { ...definition, render, selfPrototype: selfPrototype(definition) }

  function component(...args: unknown[]): object {
    const given = takeProps(args)
    if (new.target) return new Instance(given ?? {}, args[0], blueprint)
    const { key, ...props }: Props = given ?? {}
    if (args.length) props.children = flattenChildren(args)
    return new UiElement(component, props, raw(key))
  }

  component.prototype = Instance.prototype
  return Object.defineProperties(component, {
    blueprint: { value: blueprint },
    name: { value: definition.name },
    state: { get: () => sharedState(blueprint) },
  })
}

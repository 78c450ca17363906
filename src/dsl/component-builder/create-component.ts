import { inAppContext } from '../../state/app-context.js'
import { observable } from '../../state/observable.js'
import { raw } from '../../state/proxies.js'
import type { Dictionary } from '../../utils/objects.js'
import { checks } from '../checks/index.js'
import { flattenChildren, takeProps } from '../children.js'
import { UiElement } from '../element.js'
import type { Props } from '../preact-internals.js'
import type { ComponentDefinition, Declarations, SelfBlock } from './definition.js'
import { Instance } from './instance.js'
import { selfPrototype } from './self.js'

/** The declarations behind a component. Anything else has none. */
export function definitionOf(component: unknown): ComponentDefinition | undefined {
  if (typeof component !== 'function' || component.prototype !== Instance.prototype)
    return undefined
  return Reflect.get(component, 'definition')
}

/** The state that all instances of a component share. */
export function sharedState(definition: ComponentDefinition): Dictionary {
  return inAppContext(definition, () => {
    const members = Object.entries(definition.shared).map(([name, initial]) => [name, initial()])
    const state = observable(Object.fromEntries(members))
    return checks ? checks.strictState(definition.name, state) : state
  })
}

/**
 * Makes the function that users call like a tag. To Preact it is a class, since its prototype has a
 * `render`, so Preact calls it with `new`: that is how one function serves both.
 */
export function createComponent(declarations: Declarations, render: SelfBlock): object {
  const definition: ComponentDefinition = {
    ...declarations,
    render,
    selfPrototype: selfPrototype(declarations),
  }

  function component(...args: unknown[]): object {
    const given = takeProps(args)
    if (new.target) return new Instance(given ?? {}, args[0], definition)
    const { key, ...props }: Props = given ?? {}
    if (args.length) props.children = flattenChildren(args)
    return new UiElement(component, props, raw(key))
  }

  component.prototype = Instance.prototype
  return Object.defineProperties(component, {
    definition: { value: definition },
    name: { value: declarations.name },
    state: { get: () => sharedState(definition) },
  })
}

import { renderToString } from 'preact-render-to-string'
import { definitionOf } from '../dsl/component-builder/create-component.js'
import { UiElement } from '../dsl/element.js'
import type { Component } from '../dsl/types/component.js'
import type { Child } from '../dsl/types/elements.js'
import type { Empty } from '../params/types.js'
import { describe } from '../utils/describe.js'
import { isObject, isPlain } from '../utils/objects.js'
import { render_to_string } from './render-to-string.js'

export interface IslandOptions {
  /** The name that `islands` knows it by. By default, the component's own. */
  name?: string
  /** Defers mounting in the browser. */
  when?: 'visible' | 'idle'
}

/** JSON would quietly drop these, or turn them into something else. */
function isLostInJson(value: unknown): boolean {
  if (isObject(value)) return !isPlain(value) && !Array.isArray(value)
  return (
    /function|symbol|bigint/.test(typeof value) ||
    (typeof value === 'number' && !Number.isFinite(value))
  )
}

/** The markup that `islands` picks up, with the component already rendered inside it. */
export function island<Params, Fires, Shared, IsOpen>(
  component: Component<Params, Fires, Shared, IsOpen>,
  ...rest: Empty extends Params
    ? [params?: NoInfer<Params>, options?: IslandOptions]
    : [params: NoInfer<Params>, options?: IslandOptions]
): string
export function island(
  component: (params: never) => Child,
  params = {},
  options: IslandOptions = {},
): string {
  const definition = definitionOf(component)
  if (!definition) {
    throw new TypeError(
      `island needs a component, but got ${describe(component)}. Write island(Counter, params).`,
    )
  }
  const json = JSON.stringify(params, (key, value: unknown) => {
    if (!isLostInJson(value)) return value
    throw new TypeError(
      `island(${definition.name}): "${key}" is ${describe(value)}, which JSON cannot hold.`,
    )
  })
  return renderToString(
    new UiElement('div', {
      'data-component': options.name ?? definition.name,
      'data-params': json,
      'data-when': options.when,
      // The overload above has matched the params to the component.
      dangerouslySetInnerHTML: { __html: render_to_string(component(params as never)) },
    }) as never,
  )
}

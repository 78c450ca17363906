import type { Signal } from '@preact/signals-core'
import { PROVIDED } from '../../components/context.js'
import type { Instance } from '../../dsl/component-builder/instance.js'
import { Cell } from '../../state/cells.js'
import { sourcesOf } from '../../state/signal-internals.js'

/** What an instance's last render saw. */
export interface Seen {
  params: Record<string, unknown>
  children: readonly unknown[]
  sources: [Signal<unknown>, unknown][]
}

export function seenBy({ params, tracker }: Instance): Seen {
  return {
    params: { ...params.values },
    children: params.children,
    // A cell starts at zero and fires once, maybe even before this look at it.
    sources: Array.from(sourcesOf(tracker ?? {}), (source) => [
      source,
      source instanceof Cell ? 0 : source.peek(),
    ]),
  }
}

function nameOf(source: Signal<unknown>, { scope }: Instance): string {
  if (source instanceof Cell) {
    if (source.key === PROVIDED) return 'a context'
    return typeof source.key === 'string'
      ? `state "${source.key}"`
      : 'the members of a list or collection'
  }
  const [load] = [...scope.loaders].find(([, { outcome }]) => outcome === source) ?? []
  return load ? `load "${load}"` : (source.name ?? 'a resource or signal')
}

/** Why an instance is rendering again. */
export function causeOf(instance: Instance, seen: Seen): string {
  const { values, children } = instance.params
  const params = Object.keys(seen.params).filter(
    (name) => !Object.is(seen.params[name], values[name]),
  )
  const sources = seen.sources.filter(([source, value]) => source.peek() !== value)
  const hasNewChildren =
    children.length !== seen.children.length ||
    children.some((child, index) => child !== seen.children[index])
  const causes = new Set([
    ...params.map((name) => `param "${name}"`),
    ...sources.map(([source]) => nameOf(source, instance)),
    ...(hasNewChildren ? ['its children'] : []),
  ])
  return causes.size
    ? `${[...causes].join(', ')} changed`
    : 'force_update, others, or a Preact hook'
}

import { TreeContext } from '../../components/context.js'
import { definitionOf } from '../../dsl/component-builder/create-component.js'
import { recoverAll } from '../../dsl/loading/boundary.js'
import { handOver, navigators } from '../../router/internal.js'
import { Store } from '../../state/store.js'
import { replaceDefinition } from './replace-definition.js'

interface Made {
  value: unknown
  /** A digest of the part of its module that is not components. */
  rest: string
}

/** One run of a module. Until it gets to a value, or to its end, it has the last run's. */
interface Version {
  /** A digest of the module's text. */
  whole: string
  values: Map<string, Made>
  exports: object | undefined
}

/** As much of `import.meta.hot` as is used here. */
interface Hot {
  data: { rubellite?: Version }
  invalidate(reason?: string): void
}

interface HotModule {
  keep<T>(name: string, value: T): T
  exported(exports: object): void
  accept(next: object | undefined): void
}

function hasSameExports(old: object, next: object): boolean {
  const entries = Object.entries(old)
  return (
    entries.length === Object.keys(next).length &&
    entries.every(([name, value]) => Object.is(value, Reflect.get(next, name)))
  )
}

function isSameContext(old: unknown, next: unknown): boolean {
  return old instanceof TreeContext && next instanceof TreeContext && old.fallback === next.fallback
}

/** For the code that `rubellite/vite` adds to a module. Apps do not call it. */
export function hot_module(hot: Hot | undefined, whole: string, rest: string): HotModule {
  const last = hot?.data.rubellite
  const version: Version = { whole, values: new Map(last?.values), exports: last?.exports }
  if (hot) hot.data.rubellite = version

  function choose(made: Made | undefined, value: unknown): unknown {
    const old = made?.value
    if (old === undefined || old === value) return value
    // With the same text, it runs again because of an import, from which anything may be made.
    const onlyComponentsChanged = last?.whole !== whole && made?.rest === rest
    const isRouter = navigators.has(Object(old)) || navigators.has(Object(value))
    const [kept, fresh] = [definitionOf(old), definitionOf(value)]
    if (kept && fresh && !isRouter) {
      // The old function stays, so Preact sees the same type, and importers need not change.
      replaceDefinition(kept, fresh)
      return old
    }
    // A new context would have new providers, and all that is inside them would lose its state.
    if (isSameContext(old, value)) return old
    if (onlyComponentsChanged) {
      if (value instanceof Store) value.dispose()
      return old
    }
    if (isRouter) handOver(Object(old), Object(value))
    return value
  }

  return {
    keep<T>(name: string, value: T): T {
      const chosen = choose(last?.values.get(name), value)
      version.values.set(name, { value: chosen, rest })
      // What is kept was made by the same declaration.
      return chosen as T
    },
    exported(exports): void {
      version.exports = exports
    },
    accept(next): void {
      if (!next) return
      // The edit may be the mend for an error that a rescue is showing.
      recoverAll()
      // If it has never run to its end, its importers have not run at all, and take no updates.
      if (!version.exports) location.reload()
      else if (!hasSameExports(version.exports, next)) {
        hot?.invalidate('it exports more than components')
      }
    },
  }
}

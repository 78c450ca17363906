import { blueprintOf } from '../../dsl/component/create-component.js'
import { recoverAll } from '../../dsl/loading/boundary.js'
import { handOver, navigators } from '../../router/seam.js'
import { Store } from '../../state/store.js'
import { replaceBlueprint } from './replace-blueprint.js'

interface Version {
  /** Digests of the module's text, and of the part of it that is not components. */
  whole: string
  rest: string
  values: Map<string, unknown>
  exports?: object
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

/** For the code that `rubellite/vite` adds to a module. Apps do not call it. */
export function hot_module(hot: Hot | undefined, whole: string, rest: string): HotModule {
  const last = hot?.data.rubellite
  const version: Version = { whole, rest, values: new Map() }
  if (hot) hot.data.rubellite = version
  // With the same text, it runs again because of an import, from which anything may be made.
  const onlyComponentsChanged = last?.whole !== whole && last?.rest === rest

  function choose(old: unknown, value: unknown): unknown {
    if (old === undefined || old === value) return value
    const isRouter = navigators.has(Object(old)) || navigators.has(Object(value))
    const [kept, fresh] = [blueprintOf(old), blueprintOf(value)]
    if (kept && fresh && !isRouter) {
      // The old function stays, so Preact sees the same type, and importers need not change.
      replaceBlueprint(kept, fresh)
      return old
    }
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
      version.values.set(name, chosen)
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
      if (!version.exports || !hasSameExports(version.exports, next)) {
        hot?.invalidate('it exports more than components')
      }
    },
  }
}

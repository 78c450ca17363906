import { untracked } from '@preact/signals-core'
import { instancesOf } from '../../dsl/checks/registry.js'
import type {
  ComponentDefinition,
  HookName,
  SelfBlock,
} from '../../dsl/component-builder/definition.js'
import { instanceOf } from '../../dsl/component-builder/self.js'
import { causeOf, type Seen, seenBy } from './causes.js'
import type { Tracer } from './tracer.js'

const HOOKS: HookName[] = [
  'before_mount',
  'after_mount',
  'before_new_params',
  'before_update',
  'after_update',
  'before_unmount',
]

export function traceComponent(definition: ComponentDefinition, tracer: Tracer): void {
  const seen = new WeakMap<object, Seen>()
  const remember = (self: object): void => void seen.set(self, seenBy(instanceOf(self)))

  function traced(method: string, block: SelfBlock, explain?: (self: object) => string): SelfBlock {
    tracer.wants(method)
    return (self, ...args) => {
      const state = (): unknown => instanceOf(self).scope.members
      return tracer.watch({ method, self, args, state, note: explain?.(self) }, () =>
        block(self, ...args),
      )
    }
  }

  function explainRender(self: object): string {
    const last = seen.get(self)
    return last ? untracked(() => causeOf(instanceOf(self), last)) : 'first render'
  }

  for (const { self, isMounted } of instancesOf(definition)) if (isMounted) remember(self)
  for (const name of HOOKS) {
    // A step of the lifecycle is logged whether or not the component has a hook for it.
    const hooks = (definition[name] ?? [() => {}]).map((hook) => traced(name, hook))
    const endsRender = name === 'after_mount' || name === 'after_update'
    tracer.patch(definition, name, endsRender ? [remember, ...hooks] : hooks)
  }
  const helpers = Object.entries(definition.helpers).map(([name, helper]) => [
    name,
    traced(name, helper),
  ])
  tracer.patch(definition, 'helpers', Object.fromEntries(helpers))
  tracer.patch(definition, 'render', traced('render', definition.render, explainRender))
  // Hot replacement calls this once it has put new code in the definition.
  tracer.patch(definition, Symbol.for('rubellite.retrace'), () => {
    tracer.stop()
    traceComponent(definition, tracer)
  })
}

// Random programs, whose output depends on a few dials that each step turns.
import fc from 'fast-check'

export const DIALS = 5
const dial = fc.nat(DIALS - 1)
const few = (item, maxLength = 3) => fc.array(item, { maxLength })
const kind = (name, fields = {}) => fc.record({ kind: fc.constant(name), ...fields })
/** A dial that a prop follows, or none. */
const sometimes = fc.option(dial, { freq: 2, nil: undefined })

const { node } = fc.letrec((tie) => {
  const child = tie('node')
  return {
    node: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.oneof(kind('text', { dial: sometimes }), kind('field'), kind('constant', { dial })),
      {
        weight: 4,
        arbitrary: kind('tag', {
          name: fc.constantFrom('b', 'i'),
          handler: fc.constantFrom('none', 'inline', 'inline', 'named'),
          ref: fc.constantFrom('none', 'none', 'stable', 'inline'),
          title: sometimes,
          style: sometimes,
          key: fc.option(dial, { freq: 2, nil: undefined }),
          dial,
          children: few(child),
        }),
      },
      kind('choice', { dial, one: child, other: fc.option(child, { freq: 3 }) }),
      kind('array', { children: few(child) }),
      kind('fragment', { children: few(child) }),
      kind('block', { body: child }),
      kind('try', { body: child }),
      kind('foreign', { body: child }),
      kind('portal', { body: child }),
      kind('opens', { dial, isPart: fc.boolean(), body: child }),
      { weight: 2, arbitrary: kind('component', { dial: sometimes, body: child }) },
      kind('constant-component', { dial }),
      { weight: 3, arbitrary: kind('each', { dial, isInline: fc.boolean(), body: child }) },
      kind('map', { dial, body: child }),
    ),
  }
})

const step = fc.record({
  turns: fc.array(fc.tuple(dial, fc.nat(7)), { minLength: 1, maxLength: 3 }),
  focus: fc.nat(20),
})

export const programs = fc.record({
  tree: fc.array(node, { minLength: 1, maxLength: 3 }),
  steps: fc.array(step, { minLength: 3, maxLength: 7 }),
})

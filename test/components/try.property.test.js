import fc from 'fast-check'
import { BUTTON, component, observable, P, quiet, resource, Try } from 'rubellite'
import { expect, test } from 'vitest'
import { deferred, flush, show, unmount, visibleText } from '../support/page.js'

const SLOTS = [0, 1, 2, 3]
const action = fc.record({
  kind: fc.constantFrom('resolve', 'resolve', 'reject', 'reload', 'change', 'toggle', 'retry'),
  which: fc.nat(11),
  pauses: fc.boolean(),
})

/** Four loads of different kinds, under nested boundaries. Each answers with its slot and id. */
function createApp() {
  const slots = observable(SLOTS.map(() => ({ id: 0, isShown: true })))
  const open = []
  function load(slot) {
    const run = { ...deferred(), answer: `${slot}:${slots[slot].id} ` }
    open.push(run)
    return run.promise
  }
  const resources = [
    resource(() => load(0)),
    resource(() => load(1), { placeholder: 'placeholder' }),
  ]
  const reloads = resources.map(({ reload }) => reload)
  const rescue = (_, retry) => BUTTON('failed').on('click', retry)
  const base = component('Slot')
    .param('slot', Number)
    .before_mount(({ params, reload }) => {
      reloads[params.slot] = () => reload('text')
    })
  const loadOwn = ({ params }) => load(params.slot)
  const Plain = base
    .load('text', loadOwn, { keep_previous: true })
    .render(({ state }) => P(state.text))
  const Guarded = base
    .load('text', loadOwn)
    .while_loading(() => 'waiting')
    .rescue((_, ...args) => rescue(...args))
    .render(({ state }) => state.text)
  const when = (slot, draw) => () => slots[slot].isShown && draw()
  const page = show(
    Try(
      when(0, () => resources[0].value),
      Try(
        when(1, () => P(resources[1].value)),
        when(2, () => Plain({ slot: 2 })),
      )
        .while_loading('waiting')
        .rescue(rescue),
      when(3, () => Guarded({ slot: 3 })),
    )
      .while_loading('waiting')
      .rescue(rescue),
  )
  return { slots, open, reloads, page }
}

test('any order of answers, failures, reloads and unmounts ends with the right page', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(action, { maxLength: 30, size: 'max' }), async (actions) => {
      const { slots, open, reloads, page } = createApp()
      const take = (which) => open.splice(which % open.length, 1)[0]
      const answer = (run) => run?.resolve(run.answer)
      const retry = () => page.querySelector('button')?.click()
      for (const { kind, which, pauses } of actions) {
        const slot = slots[which % 4]
        if (kind === 'resolve') answer(take(which))
        if (kind === 'reject') take(which)?.reject(new Error('down'))
        if (kind === 'reload') reloads[which % 4]?.()
        if (kind === 'change') slot.id++
        if (kind === 'toggle') slot.isShown = !slot.isShown
        if (kind === 'retry') retry()
        if (!pauses) continue
        await flush()
        expect(visibleText(page)).not.toContain('placeholder')
      }
      for (let round = 0; round < 8; round++) {
        await flush()
        retry()
        open.splice(0).forEach(answer)
      }
      await flush()
      const expected = slots
        .map(({ id, isShown }, slot) => (isShown ? `${slot}:${id} ` : ''))
        .join('')
      expect([visibleText(page), page.textContent, quiet()]).toEqual([expected, expected, true])
      unmount(page)
    }),
    { seed: 404, numRuns: 300 },
  )
})

import { component, DIV } from 'rubellite'
import { clampShare } from '../documents/settings.js'

const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -3,
  ArrowUp: -3,
  ArrowRight: 3,
  ArrowDown: 3,
  Home: -100,
  End: 100,
}

/** The line between two panes. `share` is the first pane's part of their parent, in percent. */
export const Splitter = component('Splitter')
  .param('label', String)
  .param('share', Number)
  .param('orientation', String, { values: ['vertical', 'horizontal'] })
  .fires('resize', Number)
  .render(({ params: { label, share, orientation }, fire }) =>
    DIV.splitter({
      role: 'separator',
      tabindex: 0,
      aria: { label, orientation, valuenow: Math.round(share), valuemin: 15, valuemax: 85 },
    })
      .on('pointerdown', (event) => event.currentTarget.setPointerCapture(event.pointerId), {
        prevent: true,
      })
      .on('pointermove', ({ currentTarget, pointerId, clientX, clientY }) => {
        const box = currentTarget.parentElement?.getBoundingClientRect()
        if (!box || !currentTarget.hasPointerCapture(pointerId)) return
        const part =
          orientation === 'vertical'
            ? (clientX - box.x) / box.width
            : (clientY - box.y) / box.height
        fire('resize', clampShare(part * 100))
      })
      .on('key_down', (event) => {
        const step = KEY_STEPS[event.key]
        if (!step) return
        event.preventDefault()
        fire('resize', clampShare(share + step))
      }),
  )

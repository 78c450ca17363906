import { isSameChoice } from '../dsl/fields/values.js'
import type { Props, VirtualNode } from '../dsl/preact-internals.js'
import { toList } from '../utils/objects.js'

/**
 * Marks the chosen options of a select. preact-render-to-string knows neither lists of values nor
 * options that are known by their text.
 */
export class SelectedOptions {
  #chosen: readonly unknown[] = []

  /** Call it for each vnode in turn. It gives the props for an option that is chosen. */
  mark({ type, props }: VirtualNode): Props | undefined {
    if (type === 'select' || type === 'datalist') {
      this.#chosen = props.value === undefined ? [] : toList(props.value)
    }
    if (type !== 'option') return undefined
    const value = props.value === undefined ? toList(props.children).join('') : props.value
    const isChosen = this.#chosen.some((choice) => isSameChoice(value, choice))
    return isChosen ? { ...props, selected: true } : undefined
  }
}

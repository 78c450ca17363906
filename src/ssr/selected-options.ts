import { isSameChoice } from '../dsl/fields/values.js'
import { type Props, parentOf, type VirtualNode } from '../dsl/preact-internals.js'
import { traitsOf } from '../dsl/traits.js'
import { toList } from '../utils/objects.js'

/** The value as `OPTION` was given it, before that made text of it. */
function givenValue(option: VirtualNode): unknown {
  const parent = parentOf(option)
  const { value, children } = (parent && traitsOf(parent).tagName === 'option' ? parent : option)
    .props
  return value === undefined ? toList(children).join('') : value
}

/**
 * Says of each option whether it is selected. Left to itself, preact-render-to-string compares values
 * with `==`, and knows neither lists of values nor options that are known by their text.
 */
export class SelectedOptions {
  /** Missing while the select leaves the choice to its options. */
  #chosen: readonly unknown[] | undefined

  /** Call it for each vnode in turn. It gives the props for an option. */
  mark(vnode: VirtualNode): Props | undefined {
    const { type, props } = vnode
    if (type === 'select' || type === 'datalist') {
      this.#chosen = props.value === undefined ? undefined : toList(props.value)
    }
    if (type !== 'option') return undefined
    const value = givenValue(vnode)
    const isChosen = this.#chosen?.some((choice) => isSameChoice(value, choice))
    return { ...props, selected: isChosen ?? !!props.selected }
  }
}

import { isSameChoice } from '../dsl/fields/values.js'
import type { Props, VirtualNode } from '../dsl/preact-internals.js'
import { toList } from '../utils/objects.js'

/**
 * Marks the chosen options of a select. preact-render-to-string knows neither lists of values nor
 * options that are known by their text.
 */
export class SelectedOptions {
  #chosen: readonly unknown[] = []
  /** The option that is rendering, with its own props. An element may be shared between renders. */
  #marked: [VirtualNode, Props] | undefined

  before(vnode: VirtualNode): void {
    const { type, props } = vnode
    if (type === 'select' || type === 'datalist') {
      this.#chosen = props.value === undefined ? [] : toList(props.value)
    } else if (type === 'option') {
      const value = props.value === undefined ? toList(props.children).join('') : props.value
      if (!this.#chosen.some((choice) => isSameChoice(value, choice))) return
      this.#marked = [vnode, props]
      vnode.props = { ...props, selected: true }
    }
  }

  after(vnode: object): void {
    if (this.#marked?.[0] !== vnode) return
    const [option, props] = this.#marked
    option.props = props
    this.#marked = undefined
  }
}

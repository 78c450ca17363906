import { type ComponentChildren, isValidElement } from 'preact'
import { raw } from '../../state/proxies.js'
import { isData } from '../../utils/objects.js'
import { View } from '../view.js'
import { Boundary, type Handlers } from './boundary.js'

export type TryProps = Handlers & {
  /** True when `.while_loading` or `.rescue` made it, around one element. */
  isImplicit?: boolean
}

/** Functions and literals are made anew by each render, so a new one says nothing. */
function isOtherParam(old: unknown, next: unknown): boolean {
  const isLiteral = typeof next === 'function' || (isData(next) && raw(next) === next)
  return !isLiteral && !Object.is(old, next)
}

/** Whether an element has made way for another, or a component has got other params. */
function isOtherContent(old: unknown, next: unknown): boolean {
  if (Array.isArray(old) && Array.isArray(next)) {
    return old.length !== next.length || old.some((one, at) => isOtherContent(one, next[at]))
  }
  if (!isValidElement(old) || !isValidElement(next)) {
    return isValidElement(old) || isValidElement(next)
  }
  return (
    old.type !== next.type ||
    old.key !== next.key ||
    Object.entries(next.props).some(([name, value]) => {
      const last: unknown = Reflect.get(old.props, name)
      if (name === 'children' || isValidElement(value)) return isOtherContent(last, value)
      return typeof next.type !== 'string' && isOtherParam(last, value)
    })
  )
}

/** What a `Try` element renders with. */
export class TryView extends View<TryProps> {
  override boundary: Boundary = new Boundary(this)

  renderContent(): ComponentChildren {
    this.boundary.handlers = this.props
    return this.props.children
  }

  override componentWillReceiveProps({ children }: TryView['props']): void {
    // What failed has gone, and its error says nothing about what comes in its place.
    if (this.boundary.hasFailed && isOtherContent(this.props.children, children)) {
      this.boundary.recover()
    }
  }
}

import type { ComponentChildren } from 'preact'
import { View } from '../view.js'
import { Boundary, type Handlers } from './boundary.js'

export type TryProps = Handlers & {
  /** True when `.while_loading` or `.rescue` made it, around one element. */
  isImplicit?: boolean
}

/** What a `Try` element renders with. */
export class TryView extends View<TryProps> {
  override boundary = new Boundary(this)

  draw(): ComponentChildren {
    this.boundary.handlers = this.props
    return this.props.children
  }
}

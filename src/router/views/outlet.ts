import { UiElement } from '../../dsl/element.js'
import type { GroupElement } from '../../dsl/types/elements.js'
import { MAIN } from '../routes/definition.js'
import { OutletView } from './outlet-view.js'

/** Shows what the matched child route mounts under a name. Without one, it shows `children`. */
export function Outlet(name?: string): GroupElement
export function Outlet(name = MAIN): unknown {
  return new UiElement(OutletView, { name })
}

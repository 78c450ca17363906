import { Fragment } from 'preact'
import { raw } from '../state/proxies.js'
import { argumentsOf, takeProps, toChild } from './children.js'
import { UiElement } from './element.js'
import type { Child, GroupElement } from './types/elements.js'

/** Groups children without adding an element. Its only prop is `key`. */
export function FRAGMENT(...children: Child[]): GroupElement
export function FRAGMENT(props: { key?: unknown }, ...children: Child[]): GroupElement
export function FRAGMENT(this: unknown, ...given: unknown[]): unknown {
  const args = argumentsOf(this, given)
  const key = raw(takeProps(args)?.key)
  return new UiElement(Fragment, { children: toChild(args, 'fragment') }, key)
}

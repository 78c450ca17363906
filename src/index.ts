export { each } from './components/each.js'
export { Portal } from './components/portal.js'
export { Try } from './components/try.js'
export { component } from './dsl/component-builder/builder.js'
export { FRAGMENT } from './dsl/fragment.js'
export { html } from './dsl/html.js'
export { type Mounted, mount } from './dsl/mount.js'
export { native } from './dsl/native.js'
export { tag } from './dsl/tag.js'
// These four files hold one constant for each tag, and nothing else.
export * from './dsl/tags/fields.js'
export * from './dsl/tags/html.js'
export * from './dsl/tags/mathml.js'
export * from './dsl/tags/svg.js'
export type { ComponentBuilder } from './dsl/types/builder.js'
export type { Component, ComponentElement, ParamsOf } from './dsl/types/component.js'
export type {
  Child,
  FieldElement,
  GroupElement,
  TagElement,
  TryElement,
} from './dsl/types/elements.js'
export type { Native } from './dsl/types/native.js'
export type { ClassNames, Tag } from './dsl/types/tags.js'
export { unsafe_html } from './dsl/unsafe-html.js'
export { Boot } from './operations/boot.js'
export { operation } from './operations/operation.js'
export type { Operation } from './operations/types.js'
export { ValidationError } from './operations/validation-error.js'
export { typed } from './params/declare.js'
export { type Computed, computed } from './state/computed.js'
export { observable } from './state/observable.js'
export { raw } from './state/proxies.js'
export { quiet } from './state/quiet.js'
export { type Resource, resource } from './state/resource.js'
export { snapshot } from './state/snapshot.js'
export { Store } from './state/store.js'
export { watch } from './state/watch.js'

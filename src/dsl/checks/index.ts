import { builder, strictState } from './builder.js'
import { fired, params, paramWrite } from './component.js'
import {
  attachment,
  binding,
  child,
  form,
  head,
  headProps,
  mount,
  rescue,
  tryEvents,
  uncalledTag,
} from './elements.js'
import { frozenReads } from './frozen.js'
import { listener } from './listeners.js'
import { output } from './output.js'
import { attribute, ownerOf, uncoveredLoad } from './owner.js'
import { forwarder, props, unsafeProp } from './props.js'
import { register, unregister } from './registry.js'
import { shorthand } from './shorthand.js'

/**
 * Every development check, or nothing in production, where bundlers then drop this whole folder.
 * Call sites read `checks?.name(…)`, which also spares Node a slow look at `process.env` each time.
 */
export const checks =
  process.env.NODE_ENV !== 'production'
    ? {
        attachment,
        attribute,
        binding,
        builder,
        child,
        unregister,
        register,
        fired,
        form,
        forwarder,
        frozenReads: frozenReads(),
        head,
        headProps,
        listener,
        mount,
        output,
        ownerOf,
        params,
        paramWrite,
        props,
        rescue,
        shorthand,
        strictState,
        tryEvents,
        uncalledTag,
        uncoveredLoad,
        unsafeProp,
      }
    : undefined

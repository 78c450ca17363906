import { operation } from './operation.js'
import { startup } from './startup.js'
import type { Operation } from './types.js'

function createBoot(): Operation {
  const boot = operation('Boot')
  startup.push(boot.run)
  return boot
}

/** Runs once before the first mount, and again whenever a test runs it. Stores receive it. */
export const Boot: Operation = /* @__PURE__ */ createBoot()

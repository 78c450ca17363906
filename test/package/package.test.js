// One file runs every suite that needs the built package, so that it is built and installed once.
import { afterAll, beforeAll, describe } from 'vitest'
import { bundles } from './suites/bundles.js'
import { entryPoints } from './suites/entry-points.js'
import { fullStack } from './suites/full-stack.js'
import { guide } from './suites/guide.js'
import { installing } from './suites/installing.js'
import { scaffolding } from './suites/scaffolding.js'
import { sizes } from './suites/sizes.js'
import { createWorkshop } from './support/workshop.js'

/** The `workshop`, the `tarball`, and the `app` folder in which that is installed. */
const built = {}

beforeAll(() => {
  built.workshop = createWorkshop()
  built.tarball = built.workshop.pack()
  built.app = built.workshop.install('from-tarball', built.tarball)
}, 300_000)

afterAll(() => built.workshop.remove())

describe('installing', () => installing(built))
describe('entry points', () => entryPoints(built))
describe('bundles', () => bundles(built))
describe('sizes', () => sizes(built))
describe('scaffolding', () => scaffolding(built))
describe('a full-stack app', () => fullStack(built))
describe('the guide', () => guide(built))

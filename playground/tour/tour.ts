import forms from './steps/forms.ts?raw'
import lifecycle from './steps/lifecycle.ts?raw'
import lists from './steps/lists.ts?raw'
import loading from './steps/loading.ts?raw'
import operations from './steps/operations.ts?raw'
import params from './steps/params.ts?raw'
import router from './steps/router.ts?raw'
import state from './steps/state.ts?raw'
import stores from './steps/stores.ts?raw'
import tags from './steps/tags.ts?raw'

/** In `text` and `task`, backticks mark code. Links and drafts hold the `id`, so it never changes. */
export interface Step {
  readonly id: string
  readonly title: string
  readonly code: string
  readonly text: string
  readonly task: string
  readonly example: readonly [folder: string, title: string]
}

export const FIRST_STEP: Step = {
  id: 'tags',
  title: 'Tags',
  code: tags,
  text: 'Every tag is a function: props first, if any, then children. `DIV.card` adds a class, and `.on` listens to an event.',
  task: 'Type `EM` among the children and pick it from the list. Its import is added for you.',
  example: ['todomvc', 'TodoMVC'],
}

export const STEPS: readonly Step[] = [
  FIRST_STEP,
  {
    id: 'state',
    title: 'Components and state',
    code: state,
    text: 'A component is a chain of declarations that ends in `render`. State changes by plain assignment, and only what read it renders again.',
    task: 'Hover over `state` to see its inferred type. Then misspell `count`.',
    example: ['todomvc', 'TodoMVC'],
  },
  {
    id: 'params',
    title: 'Params and events',
    code: params,
    text: 'Params go down and events come up, and both are typed. A generator can `yield` its children from ordinary loops.',
    task: "Give `Rating` the param `out_of: 10`. Then try `'ten'`, and read the console.",
    example: ['embed', 'Embed'],
  },
  {
    id: 'forms',
    title: 'Forms',
    code: forms,
    text: '`.bind` ties a field to state both ways. A number field gives a number, and a checkbox gives a boolean.',
    task: 'Add a `TEXTAREA` that is bound to a new state, `note`.',
    example: ['forms', 'Forms'],
  },
  {
    id: 'lists',
    title: 'Lists',
    code: lists,
    text: 'State is tracked at any depth, so `push` just works. `each` needs no keys, and changing one item runs only its own row.',
    task: 'Add a button that removes a row with `splice`.',
    example: ['todomvc', 'TodoMVC'],
  },
  {
    id: 'lifecycle',
    title: 'Lifecycle',
    code: lifecycle,
    text: 'Hooks run as a component comes and goes. Timers from `every` and `after` end with it, so there is nothing to clean up.',
    task: 'Import `trace` from `rubellite/devtools`, and call `trace(Timer)` before `mount`.',
    example: ['dashboard', 'Dashboard'],
  },
  {
    id: 'stores',
    title: 'Stores',
    code: stores,
    text: 'A store is a class whose fields are state. Any component that reads it follows it, with no provider or subscription.',
    task: 'Run `cart.add(100)` in the console.',
    example: ['cart', 'Cart'],
  },
  {
    id: 'loading',
    title: 'Loading and errors',
    code: loading,
    text: 'Read data as if it were there. The nearest `Try` decides what waiting and failing look like, and `.load` runs again when state that it read changes.',
    task: 'Press “Next gem” until the server fails, then try again.',
    example: ['dashboard', 'Dashboard'],
  },
  {
    id: 'operations',
    title: 'Operations',
    code: operations,
    text: 'An operation is a named action with checked params. When it succeeds, it tells every store and component that `receives` it.',
    task: 'Run `await Book.run({ seats: 0 })` in the console.',
    example: ['cart', 'Cart'],
  },
  {
    id: 'router',
    title: 'The router',
    code: router,
    text: 'Routes nest, and a layout gets the matched route as `children`. Values in the URL arrive as params, already converted.',
    task: 'Enter `/gems/42` in the preview’s address bar, then `/gems/abc`, then go back.',
    example: ['mail', 'Mail'],
  },
]

export function findStep(id: string | undefined): Step | undefined {
  return STEPS.find((step) => step.id === id)
}

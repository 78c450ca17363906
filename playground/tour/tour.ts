import { type Files, MAIN } from '../program/files.js'
import { SOLUTIONS, type Solution } from './solutions.js'
import api from './steps/api.ts?raw'
import associations from './steps/associations.ts?raw'
import badgeStyles from './steps/badge.css?raw'
import badge from './steps/badge.ts?raw'
import files from './steps/files.ts?raw'
import forms from './steps/forms.ts?raw'
import lifecycle from './steps/lifecycle.ts?raw'
import lists from './steps/lists.ts?raw'
import loading from './steps/loading.ts?raw'
import models from './steps/models.ts?raw'
import operations from './steps/operations.ts?raw'
import params from './steps/params.ts?raw'
import router from './steps/router.ts?raw'
import saving from './steps/saving.ts?raw'
import state from './steps/state.ts?raw'
import stores from './steps/stores.ts?raw'
import tags from './steps/tags.ts?raw'

/** In `text` and `task`, backticks mark code. Links and drafts hold the `id`, so it never changes. */
export interface Step {
  readonly id: string
  readonly title: string
  readonly files: Files
  readonly text: string
  readonly task: string
  readonly solution: Solution
  readonly topic: readonly [pathInManual: string, title: string]
  readonly example: readonly [folder: string, title: string]
}

export const FIRST_STEP: Step = {
  id: 'tags',
  title: 'Tags',
  files: { [MAIN]: tags },
  text: 'Every tag is a function: props first, if any, then children. `DIV.card` adds a class, and `.on` listens to an event.',
  task: 'Type `EM` among the children and pick it from the list. Its import is added for you.',
  solution: SOLUTIONS.tags,
  topic: ['elements/', 'Elements'],
  example: ['todomvc', 'TodoMVC'],
}

export const STEPS: readonly Step[] = [
  FIRST_STEP,
  {
    id: 'state',
    title: 'Components and state',
    files: { [MAIN]: state },
    text: 'A component is a chain of declarations that ends in `render`. State changes by plain assignment, and only what read it renders again.',
    task: 'Hover over `state` to see its inferred type. Then add a computed `square`, and show it.',
    solution: SOLUTIONS.state,
    topic: ['components/', 'Components'],
    example: ['todomvc', 'TodoMVC'],
  },
  {
    id: 'params',
    title: 'Params and events',
    files: { [MAIN]: params },
    text: 'Params go down and events come up, and both are typed. A generator can `yield` its children from ordinary loops.',
    task: "Give `Rating` the param `out_of: 10`. Then try `'ten'`, and read the console.",
    solution: SOLUTIONS.params,
    topic: ['components/#params', 'Params'],
    example: ['embed', 'Embed'],
  },
  {
    id: 'forms',
    title: 'Forms',
    files: { [MAIN]: forms },
    text: '`.bind` ties a field to state both ways. A number field gives a number, and a checkbox gives a boolean.',
    task: 'Add a `TEXTAREA` that is bound to a new state, `note`.',
    solution: SOLUTIONS.forms,
    topic: ['events-and-forms/#binding-a-field', 'Binding a field'],
    example: ['forms', 'Forms'],
  },
  {
    id: 'lists',
    title: 'Lists',
    files: { [MAIN]: lists },
    text: 'State is tracked at any depth, so `push` just works. `each` needs no keys, and changing one item runs only its own row.',
    task: 'Add a button that removes a row with `splice`.',
    solution: SOLUTIONS.lists,
    topic: ['elements/#lists', 'Lists'],
    example: ['todomvc', 'TodoMVC'],
  },
  {
    id: 'lifecycle',
    title: 'Lifecycle',
    files: { [MAIN]: lifecycle },
    text: 'Hooks run as a component comes and goes. Timers from `every` and `after` end with it, so there is nothing to clean up.',
    task: 'Import `trace` from `rubellite/devtools`, and call `trace(Timer)` before `mount`.',
    solution: SOLUTIONS.lifecycle,
    topic: ['components/#hooks', 'Hooks'],
    example: ['dashboard', 'Dashboard'],
  },
  {
    id: 'stores',
    title: 'Stores',
    files: { [MAIN]: stores },
    text: 'A store is a class whose fields are state. Any component that reads it follows it, with no provider or subscription.',
    task: 'Run `cart.add(100)` in the console. Then give the cart a getter `count`, and show it beside the total.',
    solution: SOLUTIONS.stores,
    topic: ['stores/', 'Stores'],
    example: ['cart', 'Cart'],
  },
  {
    id: 'loading',
    title: 'Loading and errors',
    files: { [MAIN]: loading },
    text: 'Read data as if it were there. The nearest `Try` decides what waiting and failing look like, and `.load` runs again when state that it read changes.',
    task: 'Press “Next gem” until the server fails, then try again. Then make the fallback say which gem is loading.',
    solution: SOLUTIONS.loading,
    topic: ['loading/', 'Loading and errors'],
    example: ['dashboard', 'Dashboard'],
  },
  {
    id: 'operations',
    title: 'Operations',
    files: { [MAIN]: operations },
    text: 'An operation is a named action with checked params. When it succeeds, it tells every store and component that `receives` it.',
    task: 'Run `await Book.run({ seats: 0 })` in the console. Then allow no more than two seats in one booking.',
    solution: SOLUTIONS.operations,
    topic: ['operations/', 'Operations'],
    example: ['cart', 'Cart'],
  },
  {
    id: 'router',
    title: 'The router',
    files: { [MAIN]: router },
    text: 'Routes nest, and a layout gets the matched route as `children`. Values in the URL arrive as params, already converted.',
    task: 'Enter `/gems/42` in the preview’s address bar, then `/gems/abc`. Then add a page at `/about`, with a link to it.',
    solution: SOLUTIONS.router,
    topic: ['router/', 'Router'],
    example: ['mail', 'Mail'],
  },
  {
    id: 'files',
    title: 'Several files',
    files: { [MAIN]: files, 'badge.ts': badge, 'badge.css': badgeStyles },
    text: 'A component is a value, so files export and import it as any other. “Download as a project” turns these files into a Vite app.',
    task: 'In `badge.ts`, give `Badge` a param `count`, and show it. The type errors in `main.ts` then say what is missing.',
    solution: SOLUTIONS.files,
    topic: ['playground/#writing-code', 'Writing code'],
    example: ['mail', 'Mail'],
  },
  {
    id: 'models',
    title: 'Models',
    files: { [MAIN]: models, 'api.ts': api },
    text: 'A model declares a table’s attributes. Read a query in a render, and it is loaded. Here `api.ts` plays the server in the page, and logs each request.',
    task: 'List only the open todos, from Z to A.',
    solution: SOLUTIONS.models,
    topic: ['models/', 'Models'],
    example: ['contacts', 'Contacts'],
  },
  {
    id: 'saving',
    title: 'Saving records',
    files: { [MAIN]: saving, 'api.ts': api },
    text: 'A record binds to a field as state does. `save` checks it and sends what changed, and every list and count follows.',
    task: 'Enter a title of one letter, and read the error. Then give each row a button that deletes its todo.',
    solution: SOLUTIONS.saving,
    topic: ['models/#writing', 'Writing'],
    example: ['contacts', 'Contacts'],
  },
  {
    id: 'associations',
    title: 'Associations',
    files: { [MAIN]: associations, 'api.ts': api },
    text: 'An association is a getter, and one request loads the todos of all users. With `connect(live())` and Rubellite’s server, the same code also follows what other people change.',
    task: 'Give `Todo` a getter `user`, with `belongs_to`, and show the user’s name beside each title.',
    solution: SOLUTIONS.associations,
    topic: ['models/#associations', 'Associations'],
    example: ['chat', 'Chat'],
  },
]

export function findStep(id: string | undefined): Step | undefined {
  return STEPS.find((step) => step.id === id)
}

// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are code

/** The answer to a step's task, as edits to the step's files. Each `before` occurs once in them. */
export interface Solution {
  readonly text: string
  readonly edits: readonly (readonly [before: string, after: string])[]
}

export const SOLUTIONS = {
  tags: {
    text: '`EM` is a function like any other tag, and its call is one more child.',
    edits: [
      ['DIV, H1', 'DIV, EM, H1'],
      ['  UL(gems', "  P(EM('This line is new.')),\n  UL(gems"],
    ],
  },
  state: {
    text: 'A computed is declared once, and read from `state`.',
    edits: [
      ['  .render(', "  .computed('square', ({ state }) => state.count ** 2)\n  .render("],
      [
        "      BUTTON('Add one')",
        "      P(`Its square is ${state.square}.`),\n      BUTTON('Add one')",
      ],
    ],
  },
  params: {
    text: "Params go in the first argument. `'ten'` there is a type error, and a warning when the code runs.",
    edits: [['value: state.stars }', 'value: state.stars, out_of: 10 }']],
  },
  forms: {
    text: '`.state` declares `note`, and `.bind` works on a `TEXTAREA` as on an `INPUT`.',
    edits: [
      ['mount, P }', 'mount, P, TEXTAREA }'],
      ['milk: false', "milk: false, note: ''"],
      [
        '      H2(\n',
        "      P(LABEL('Note ', TEXTAREA().bind(state, 'note'))),\n      P(state.note),\n      H2(\n",
      ],
    ],
  },
  lists: {
    text: 'The handler finds its todo in the list, and `splice` takes it out.',
    edits: [
      ['{ component,', '{ BUTTON, component,'],
      [
        '            todo.title,\n',
        "            todo.title,\n            ' ',\n            BUTTON('Remove').on('click', () => {\n              state.todos.splice(state.todos.indexOf(todo), 1)\n            }),\n",
      ],
    ],
  },
  lifecycle: {
    text: 'The console now says when `Timer` renders, and why.',
    edits: [
      ["from 'rubellite'\n", "from 'rubellite'\nimport { trace } from 'rubellite/devtools'\n"],
      ['mount(Page()', 'trace(Timer)\nmount(Page()'],
    ],
  },
  stores: {
    text: 'A getter follows the fields that it reads, so `Total` needs only to read it.',
    edits: [
      [
        '  add(price: number)',
        '  get count() {\n    return this.prices.length\n  }\n\n  add(price: number)',
      ],
      ['€${cart.total}`', '€${cart.total} for ${cart.count}`'],
    ],
  },
  loading: {
    text: 'The fallback is tracked as a render is, so it can read `state.id`.',
    edits: [["P('Loading…')", 'P(`Loading gem ${state.id}…`)']],
  },
  operations: {
    text: '`max` is an option of the param, so a booking of three fails before any step runs.',
    edits: [['min: 1 }', 'min: 1, max: 2 }']],
  },
  router: {
    text: 'A page is a component, a `route` that mounts it, and a `Link`.',
    edits: [
      ["'Second gem'),\n", "'Second gem'),\n    Link('/about', 'About'),\n"],
      [
        'const Missing',
        "const About = component('About').render(() => H1('About the shop'))\nconst Missing",
      ],
      ["    route('*'", "    route('about', { mounts: About }),\n    route('*'"],
    ],
  },
  files: {
    text: '`badge.ts` declares the param, and each call in `main.ts` gives it.',
    edits: [
      ['label: String', 'label: String, count: Number'],
      [
        '  .render(({ params }) => SPAN.badge(params.label))',
        "  .render(({ params }) =>\n    SPAN.badge(params.count, ' × ', params.label),\n  )",
      ],
      ["'Rubellite' }", "'Rubellite', count: 3 }"],
      ["'Garnet' }", "'Garnet', count: 12 }"],
    ],
  },
  models: {
    text: 'Scopes and `order` chain, and each gives a new query.',
    edits: [
      [
        "    UL(each(Todo.order('title'), (todo) => LI(todo.title))),",
        "    UL(\n      each(Todo.open().order({ title: 'desc' }), (todo) =>\n        LI(todo.title),\n      ),\n    ),",
      ],
    ],
  },
  saving: {
    text: '`destroy` is all that it takes. The list and the count follow.',
    edits: [
      ['{ component,', '{ BUTTON, component,'],
      [
        '    todo.title,\n',
        "    todo.title,\n    ' ',\n    BUTTON('Delete').on('click', () => todo.destroy()),\n",
      ],
    ],
  },
  associations: {
    text: 'The users are loaded already, so this makes no further request.',
    edits: [
      ['}) {}', "}) {\n  get user() {\n    return this.belongs_to(User, 'user_id')\n  }\n}"],
      [
        '      UL(each(user.todos, (todo) => LI(todo.title))),',
        "      UL(\n        each(user.todos, (todo) =>\n          LI(todo.title, ', by ', todo.user?.name),\n        ),\n      ),",
      ],
    ],
  },
} satisfies Record<string, Solution>

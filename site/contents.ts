// The sidebar, in order. Each name is a page of docs/, without `.md`, and shows under its own title.

export const GUIDE = ['guide', 'full-stack', 'playground', 'coming-from']

export const TOPICS = {
  Interface: ['elements', 'events-and-forms', 'components', 'web-components', 'recipes', 'types'],
  'State and actions': ['state', 'stores', 'loading', 'operations'],
  Routing: ['router', 'router-transitions', 'router-deep-links'],
  Data: ['models', 'rest', 'server', 'policies', 'live', 'deployment'],
  'In pages and apps': ['prerendering', 'embedding', 'rails', 'ecosystem'],
  Development: ['tools', 'testing', 'console'],
}

/** These follow the API reference, which is made from the declarations. */
export const REFERENCE = ['formats', 'performance', 'architecture']

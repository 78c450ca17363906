import { createRequire } from 'node:module'
import type { Connect, ViteDevServer } from 'vite'

/** What this example uses of json-server, which has no types of its own. */
interface JsonServer {
  create(): { use(router: unknown): Connect.NextHandleFunction }
  router(tables: object): unknown
}

const GIVEN =
  'Ada Bruno Chloe Dev Elif Femi Greta Hiro Ines Jonas Kira Luis Mei Noor Oskar Priya Quinn Rosa Sami Tove'
const FAMILY = ['Almeida', 'Berg', 'Costa', 'Dubois', 'Eze', 'Fischer', 'Gupta']
const COMPANIES = ['Garnet Press', 'Jasper Foods', 'Onyx Freight', 'Topaz Studio']

function sample_data() {
  const contacts = GIVEN.split(' ').map((given, index) => ({
    id: index + 1,
    name: `${given} ${FAMILY[index % FAMILY.length]}`,
    email: `${given.toLowerCase()}@example.com`,
    favorite: index % 6 === 0,
    company_id: (index + 1) % 5 || null,
  }))
  return {
    companies: COMPANIES.map((name, index) => ({ id: index + 1, name })),
    contacts,
    notes: [
      { id: 1, contact_id: 1, text: 'Met at the book fair.', written_at: '2025-03-14T12:00:00Z' },
      { id: 2, contact_id: 1, text: 'Wants proofs by June.', written_at: '2025-04-02T12:00:00Z' },
    ],
  }
}

/** Mounts json-server over data in memory, so every start begins afresh. */
export default function mount_api(server: ViteDevServer): void {
  const json_server: JsonServer = createRequire(import.meta.url)('json-server')
  server.middlewares.use(
    '/contacts-api',
    json_server.create().use(json_server.router(sample_data())),
  )
}

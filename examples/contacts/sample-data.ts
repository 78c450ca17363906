const GIVEN =
  'Ada Bruno Chloe Dev Elif Femi Greta Hiro Ines Jonas Kira Luis Mei Noor Oskar Priya Quinn Rosa Sami Tove'
const FAMILY = ['Almeida', 'Berg', 'Costa', 'Dubois', 'Eze', 'Fischer', 'Gupta']
const COMPANIES = ['Garnet Press', 'Jasper Foods', 'Onyx Freight', 'Topaz Studio']

export function sample_data() {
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

import type { Message } from './stores.js'

const SAMPLES = [
  [
    'Cutting room',
    'Your stones are ready',
    'The oval came out at 2.4 carats, with no inclusions that the eye can see. Collect them on any weekday after ten.',
  ],
  [
    'Mineral club',
    'Field trip on Saturday',
    'We meet at the old quarry gate at eight. Bring boots, goggles and lunch; the club brings the hammers.',
  ],
  [
    'Assay office',
    'Report on sample 114',
    'The red comes from manganese, and it holds under both daylight and lamplight. The full report is in the post.',
  ],
  [
    'Museum shop',
    'The catalogue is back in print',
    'You asked us to write once it was. We will keep a copy at the desk until the end of the month.',
  ],
  [
    'Workshop',
    'Setting for the pendant',
    'Six claws would be safer than four for a stone this long. Shall we go ahead with six?',
  ],
  [
    'City library',
    'A reserved book has arrived',
    'It is waiting on the shelf by the entrance, and stays there for seven days.',
  ],
  [
    'Gem fair',
    'Your table is confirmed',
    'You have table 23, by the north windows. The hall opens to exhibitors two hours early.',
  ],
] as const

const HOURS = 60 * 60 * 1000

export function sample_messages(): Message[] {
  return Array.from({ length: 28 }, (_, index) => {
    const [contact, subject, body] = SAMPLES[index % SAMPLES.length] ?? SAMPLES[0]
    return {
      id: index + 1,
      folder: index < 20 ? 'inbox' : 'archive',
      contact,
      subject: index < SAMPLES.length ? subject : `Re: ${subject}`,
      body,
      date: new Date(Date.now() - index * 17 * HOURS),
      unread: index < 3,
    }
  })
}

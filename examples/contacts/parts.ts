import { BUTTON, DIV, SPAN } from 'rubellite'
import type { Contact } from './models.js'

export const avatar = (contact: Contact) =>
  SPAN.avatar(
    { style: `--hue: ${((contact.id ?? 0) * 67) % 360}`, aria: { hidden: true } },
    contact.initials,
  )

export const trouble = (error: Error, retry: () => void) =>
  DIV.notice.row.spread(
    { role: 'alert' },
    error.message,
    BUTTON({ type: 'button' }, 'Try again').on('click', retry),
  )

import {
  BUTTON,
  component,
  DIV,
  each,
  FORM,
  H2,
  INPUT,
  LABEL,
  OPTION,
  P,
  SECTION,
  SELECT,
  SPAN,
} from 'rubellite'
import { Company, Contact } from './models.js'
import { Notes } from './notes.js'
import { avatar, trouble } from './parts.js'

function text_field(contact: Contact, name: 'name' | 'email', caption: string) {
  const problems = contact.errors[name]
  return LABEL.field(
    SPAN.caption(caption),
    INPUT({ name, autocomplete: 'off', aria: { invalid: !!problems } }).bind(contact, name),
    problems && SPAN.error({ role: 'alert' }, `${caption} ${problems.join(', ')}`),
  )
}

const company_field = (contact: Contact) =>
  LABEL.field(
    SPAN.caption('Company'),
    SELECT(
      { name: 'company' },
      OPTION({ value: '' }, 'Independent'),
      each(Company.order('name'), (company) =>
        OPTION({ value: company.id }, `${company.name} (${company.contacts.length})`),
      ),
    ).bind(contact, 'company_id'),
  )

async function remove(contact: Contact) {
  if (confirm(`Delete ${contact.name || 'this contact'}?`)) await contact.destroy()
}

function actions(contact: Contact) {
  const disabled = !contact.changed || contact.saving
  return DIV.row(
    BUTTON.primary({ disabled }, contact.saving ? 'Saving…' : 'Save'),
    BUTTON({ type: 'button', disabled }, 'Revert').on('click', () => contact.revert()),
    SPAN.grow(),
    BUTTON({ type: 'button' }, 'Delete').on('click', () => remove(contact)),
  )
}

export const Editor = component('Editor')
  .params({ contact: Contact })
  .while_loading(() => SECTION.card(P.empty.muted('Loading…')))
  .rescue(Error, (_, error, retry) => trouble(error, retry))
  .render(({ params: { contact } }) =>
    SECTION.card(
      { aria: { label: 'Contact' } },
      DIV.row.form_head(avatar(contact), H2.grow(contact.name || 'New contact')),
      FORM.stack(
        text_field(contact, 'name', 'Name'),
        text_field(contact, 'email', 'Email'),
        company_field(contact),
        LABEL.row(INPUT({ type: 'checkbox' }).bind(contact, 'favorite'), 'Favorite'),
        contact.errors.base && P.notice({ role: 'alert' }, contact.errors.base.join(' ')),
        actions(contact),
      ).on('submit', () => contact.save(), { prevent: true }),
      !contact.is_new && Notes({ contact }),
    ),
  )

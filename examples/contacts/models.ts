import { is, model } from 'rubellite/data'

export class Company extends model('companies').attribute('name', String) {
  get contacts() {
    return this.has_many(Contact, 'company_id')
  }
}

export class Contact extends model('contacts')
  .attribute('name', String, { min: 1, max: 60 })
  .attribute('email', String)
  .attribute('favorite', Boolean, { default: false })
  .attribute('company_id', Number, { default: null })
  .validate(({ email }) => /^\S+@\S+\.\S+$/.test(email), 'is not an address', {
    attribute: 'email',
  })
  .scope('named', (all, text: string) => (text ? all.where({ name: is.containing(text) }) : all)) {
  get company() {
    return this.belongs_to(Company, 'company_id')
  }

  get notes() {
    return this.has_many(Note, 'contact_id').order({ written_at: 'desc' })
  }

  get initials() {
    const words = this.name.split(' ').filter(Boolean)
    return (
      words
        .slice(0, 2)
        .map(([letter]) => letter)
        .join('') || '?'
    )
  }
}

export class Note extends model('notes')
  .attribute('text', String, { min: 1 })
  .attribute('written_at', Date, { default_from: () => new Date() })
  .attribute('contact_id', Number) {
  get contact() {
    return this.belongs_to(Contact, 'contact_id')
  }
}

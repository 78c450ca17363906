import { Store, watch } from 'rubellite'
import { sample_messages } from './samples.js'

export const FOLDERS = ['inbox', 'sent', 'archive'] as const

export type FolderName = (typeof FOLDERS)[number]

export interface Message {
  id: number
  folder: FolderName
  /** Who sent it, or for a sent one, who got it. */
  contact: string
  subject: string
  body: string
  date: Date
  unread: boolean
}

export const label_of = (folder: string) => folder.replace(/^./, (first) => first.toUpperCase())

class Mail extends Store {
  messages = sample_messages()

  in_folder(folder: FolderName) {
    return this.messages.filter((message) => message.folder === folder)
  }

  find(id: number) {
    return this.messages.find((message) => message.id === id)
  }

  send(contact: string, subject: string, body: string) {
    const id = this.messages.length + 1
    const date = new Date()
    this.messages.unshift({ id, folder: 'sent', contact, subject, body, date, unread: false })
    return id
  }
}

export const mail = new Mail()

const SESSION_KEY = 'rubellite-mail-name-v1'

class Session extends Store {
  name = sessionStorage.getItem(SESSION_KEY) ?? ''
}

export const session = new Session()

watch(() => sessionStorage.setItem(SESSION_KEY, session.name))

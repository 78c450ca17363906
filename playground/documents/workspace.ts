import { Store } from 'rubellite'
import { FIRST_STEP, findStep, type Step } from '../tour/tour.js'
import { deleteDraft, listDrafts, newDraftId, readDraft, saveDraft } from './drafts.js'
import { decodeShared } from './share-link.js'

interface Opened {
  title: string
  code: string
  step?: string | undefined
  /** Set for a draft that edits may be saved to. */
  id?: string
}

const ofStep = ({ id, title, code }: Step): Opened => ({ title, code, step: id })

/**
 * The program in the editor, which the URL's fragment names. A step or a link is never written to:
 * its first edit starts a new draft. So nothing that is opened can replace anyone's work.
 */
export class Workspace extends Store {
  title = ''
  code = ''
  step: string | undefined = undefined
  draftId: string | undefined = undefined
  isSaved = true
  notice = ''
  /** Hears of each program that is opened, as opposed to edited. */
  onOpen: (code: string) => void = () => {}

  /** Opens what the URL names, or else the newest draft, or else the tour. */
  openLocation(): void {
    this.notice = ''
    const named = this.#find(location.hash)
    if (!named && this.title) return
    const newest = listDrafts().find(({ fault }) => !fault)
    const { title, code, step, id } = named ?? newest ?? ofStep(FIRST_STEP)
    Object.assign(this, { title, code, step, draftId: id, isSaved: true })
    // So that Back returns here, whatever is newest by then.
    if (!location.hash) history.replaceState(null, '', id ? `#draft=${id}` : `#step=${step}`)
    this.onOpen(code)
  }

  edit(code: string): void {
    // If another tab has changed or deleted this draft, both versions are kept.
    const isOurs = this.draftId !== undefined && readDraft(this.draftId)?.code === this.code
    this.code = code
    if (!isOurs) {
      this.draftId = newDraftId()
      history.pushState(null, '', `#draft=${this.draftId}`)
    }
    this.#save()
  }

  startDraft(title: string, code: string): void {
    Object.assign(this, { title, step: undefined, draftId: undefined, notice: '' })
    this.edit(code)
    this.onOpen(code)
  }

  rename(title: string): void {
    this.title = title.trim() || 'Untitled'
    this.edit(this.code)
  }

  deleteDraft(id: string): void {
    deleteDraft(id)
    if (id !== this.draftId) return
    history.replaceState(null, '', `#step=${(findStep(this.step) ?? FIRST_STEP).id}`)
    this.openLocation()
  }

  #save(): void {
    const { draftId: id = '', title, code, step } = this
    const wasSaved = this.isSaved
    this.isSaved = saveDraft({ id, title, code, step, saved_at: Date.now() })
    if (wasSaved && !this.isSaved) {
      this.notice =
        'This browser’s storage is full or switched off, so this draft will not survive a ' +
        'reload. Use Share to keep it as a link.'
    }
  }

  #find(hash: string): Opened | undefined {
    const [, kind, value = ''] = /^#(step|draft|code)(?:=|%3D)(.*)/i.exec(hash) ?? []
    if (kind === 'step') {
      const step = findStep(value)
      return step ? ofStep(step) : this.#refuse('The tour has no such step.')
    }
    if (kind === 'draft') return this.#findDraft(value)
    if (kind !== 'code') return undefined
    const shared = decodeShared(value)
    if ('code' in shared) return { title: 'Shared code', code: shared.code }
    return this.#refuse(`This link ${shared.fault}. Your drafts are untouched.`)
  }

  #findDraft(id: string): Opened | undefined {
    const draft = readDraft(id)
    if (!draft) {
      return this.#refuse('This browser has no such draft. To pass code on, use a link from Share.')
    }
    if (!draft.fault) return draft
    this.notice = `This draft ${draft.fault}. The editor shows its stored text, which stays as it is.`
    return { title: 'Rescued draft', code: draft.code }
  }

  #refuse(notice: string): undefined {
    this.notice = notice
  }
}

export const workspace = new Workspace()

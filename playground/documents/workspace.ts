import { Store } from 'rubellite'
import { type Files, MAIN } from '../program/files.js'
import { solve } from '../tour/solve.js'
import { FIRST_STEP, findStep, type Step } from '../tour/tour.js'
import { deleteDraft, listDrafts, newDraftId, readDraft, saveDraft } from './drafts.js'
import { decodeShared } from './share-link.js'

interface Opened {
  title: string
  files: Files
  step?: string | undefined
  isSolution?: boolean
  /** Set for a draft that edits may be saved to. */
  id?: string
}

const ofStep = ({ id, title, files }: Step): Opened => ({ title, files, step: id })

function ofSolution(step: Step): Opened {
  return { title: `${step.title}, solved`, files: solve(step), step: step.id, isSolution: true }
}

/**
 * The program in the editor, which the URL's fragment names. A step or a link is never written to:
 * its first edit starts a new draft. So nothing that is opened can replace anyone's work.
 */
export class Workspace extends Store {
  title = ''
  files: Files = {}
  /** The one that the editor shows. */
  file = MAIN
  step: string | undefined = undefined
  /** Whether it is the step's solution, as yet unedited. */
  isSolution = false
  draftId: string | undefined = undefined
  isSaved = true
  notice = ''
  /** Hears of each program that is opened, as opposed to edited. */
  onOpen: () => void = () => {}

  /** Opens what the URL names, or else the newest draft, or else the tour. */
  openLocation(): void {
    this.notice = ''
    const named = this.#find(location.hash)
    if (!named && this.title) return
    const newest = listDrafts().find(({ fault }) => !fault)
    const opened: Opened = named ?? newest ?? ofStep(FIRST_STEP)
    const { title, files, step, id, isSolution = false } = opened
    Object.assign(this, {
      title,
      files: { ...files },
      file: MAIN,
      step,
      isSolution,
      draftId: id,
      isSaved: true,
    })
    // So that Back returns here, whatever is newest by then.
    if (!location.hash) history.replaceState(null, '', id ? `#draft=${id}` : `#step=${step}`)
    this.onOpen()
  }

  /** Sets the text of the file that shows. */
  edit(code: string): void {
    this.#change({ ...this.files, [this.file]: code })
  }

  addFile(name: string, code: string): void {
    this.#change({ ...this.files, [name]: code })
    this.file = name
  }

  renameFile(name: string): void {
    const entries = Object.entries(this.files)
    this.#change(
      Object.fromEntries(entries.map(([one, code]) => [one === this.file ? name : one, code])),
    )
    this.file = name
  }

  deleteFile(): void {
    const { [this.file]: _, ...others } = this.files
    this.#change(others)
    this.file = MAIN
  }

  startDraft(title: string, code: string): void {
    Object.assign(this, { title, file: MAIN, step: undefined, draftId: undefined, notice: '' })
    this.#change({ [MAIN]: code })
    this.onOpen()
  }

  rename(title: string): void {
    this.title = title.trim() || 'Untitled'
    this.#change(this.files)
  }

  deleteDraft(id: string): void {
    deleteDraft(id)
    if (id !== this.draftId) return
    history.replaceState(null, '', `#step=${(findStep(this.step) ?? FIRST_STEP).id}`)
    this.openLocation()
  }

  #change(files: Files): void {
    // If another tab has changed or deleted this draft, both versions are kept.
    const stored = this.draftId === undefined ? undefined : readDraft(this.draftId)
    const isOurs = JSON.stringify(stored?.files) === JSON.stringify(this.files)
    Object.assign(this, { files, isSolution: false })
    if (!isOurs) {
      this.draftId = newDraftId()
      history.pushState(null, '', `#draft=${this.draftId}`)
    }
    this.#save()
  }

  #save(): void {
    const { draftId: id = '', title, files, step } = this
    const wasSaved = this.isSaved
    this.isSaved = saveDraft({ id, title, files: { ...files }, step, saved_at: Date.now() })
    if (wasSaved && !this.isSaved) {
      this.notice =
        'This browser’s storage is full or switched off, so this draft will not survive a ' +
        'reload. Use Share to keep it as a link.'
    }
  }

  #find(hash: string): Opened | undefined {
    const [, kind, value = ''] = /^#(step|solution|draft|code)(?:=|%3D)(.*)/i.exec(hash) ?? []
    if (kind === 'step' || kind === 'solution') {
      const step = findStep(value)
      if (!step) return this.#refuse('The tour has no such step.')
      return kind === 'step' ? ofStep(step) : ofSolution(step)
    }
    if (kind === 'draft') return this.#findDraft(value)
    if (kind !== 'code') return undefined
    const shared = decodeShared(value)
    if ('files' in shared) return { title: 'Shared code', files: shared.files }
    return this.#refuse(`This link ${shared.fault}. Your drafts are untouched.`)
  }

  #findDraft(id: string): Opened | undefined {
    const draft = readDraft(id)
    if (!draft) {
      return this.#refuse('This browser has no such draft. To pass code on, use a link from Share.')
    }
    if (!draft.fault) return draft
    this.notice = `This draft ${draft.fault}. The editor shows its stored text, which stays as it is.`
    return { title: 'Rescued draft', files: draft.files }
  }

  #refuse(notice: string): undefined {
    this.notice = notice
  }
}

export const workspace = new Workspace()

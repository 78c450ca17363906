import { observable } from 'rubellite'
import { generatedUrl } from '../generated.js'
import type { LanguageService } from './service.js'

type Method = keyof LanguageService

export interface Question {
  id: number
  method: Method
  args: unknown[]
}

export interface Answer {
  id: number
  result?: unknown
  /** The declarations did not load. */
  isDown?: boolean
}

export const typeCheck = observable({
  status: 'loading' as 'loading' | 'checking' | 'ready' | 'down',
  /** How many each file has. */
  problems: {} as Record<string, number>,
})

const waiting = new Map<number, (result: unknown) => void>()
let worker: Worker | undefined
let lastId = 0

function giveUp(): void {
  typeCheck.status = 'down'
  for (const resolve of waiting.values()) resolve(undefined)
  waiting.clear()
}

function startWorker(): Worker {
  const started = new Worker(generatedUrl('language.js'))
  started.onerror = giveUp
  started.onmessage = ({ data: { id, result, isDown } }: MessageEvent<Answer>) => {
    if (isDown) giveUp()
    waiting.get(id)?.(result)
    waiting.delete(id)
  }
  return started
}

/** Asks TypeScript, whose worker starts at the first question. Gives nothing if it cannot answer. */
export function ask<Name extends Method>(
  method: Name,
  ...args: Parameters<LanguageService[Name]>
): Promise<ReturnType<LanguageService[Name]> | undefined> {
  if (typeCheck.status === 'down') return Promise.resolve(undefined)
  worker ??= startWorker()
  const question: Question = { id: ++lastId, method, args }
  worker.postMessage(question)
  // The worker answers with what that method returned.
  return new Promise((resolve) => waiting.set(question.id, resolve as (result: unknown) => void))
}

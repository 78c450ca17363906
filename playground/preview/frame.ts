import type { Command, Report } from '../sandbox/protocol.js'
import { FRAME_PAGE } from './frame-page.js'

/** Without `allow-same-origin`, the frame has no way to the playground's storage or page. */
const PERMISSIONS = 'allow-scripts allow-forms allow-modals'
/** In seconds. Well above the guard's limit, which gives a better message. */
const MAX_SILENT_SECONDS = 10

export interface FrameListener {
  report(report: Report): void
  /** The frame can no longer be reached, for this reason. */
  lost(reason: string): void
}

/** One run of the user's code. It loads out of sight, so that the last run shows until it is ready. */
export class Frame {
  readonly #element = document.createElement('iframe')
  readonly #channel = new MessageChannel()
  readonly #listener: FrameListener
  #watchdog: ReturnType<typeof setInterval> | undefined
  #silentSeconds = 0

  constructor(stage: Element, runtime: string, listener: FrameListener) {
    this.#listener = listener
    const element = Object.assign(this.#element, { title: 'Next preview', inert: true })
    element.setAttribute('sandbox', PERMISSIONS)
    element.srcdoc = FRAME_PAGE
    element.onload = () => {
      element.onload = () => listener.lost('The code left the preview’s page.')
      element.contentWindow?.postMessage(runtime, '*', [this.#channel.port2])
      this.#watchdog = setInterval(() => this.#check(), 1000)
    }
    this.#channel.port1.onmessage = ({ data }: MessageEvent<Report>) => {
      this.#silentSeconds = data.type === 'dialog' ? -Infinity : 0
      listener.report(data)
    }
    stage.append(element)
  }

  send(command: Command): void {
    this.#channel.port1.postMessage(command)
  }

  show(): void {
    Object.assign(this.#element, { title: 'Preview', inert: false })
  }

  remove(): void {
    clearInterval(this.#watchdog)
    this.#channel.port1.onmessage = this.#element.onload = null
    this.#channel.port1.close()
    this.#element.remove()
  }

  /** Catches what no guard can, such as a regular expression that never finishes. */
  #check(): void {
    if (++this.#silentSeconds <= MAX_SILENT_SECONDS) this.send({ type: 'ping' })
    else
      this.#listener.lost(
        `Stopped the preview, which did not answer for ${MAX_SILENT_SECONDS} seconds.`,
      )
  }
}

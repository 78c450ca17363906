/** Where an app context finds its transport. */
import type { AppContext } from '../state/app-context.js'
import type { Receiver, Transport } from './transport.js'

/** A transport, which pushes to one cache at a time. */
export class Connection {
  readonly transport: Transport
  #stopListening: (() => void) | undefined

  constructor(transport: Transport) {
    this.transport = transport
  }

  pushTo(receiver: Receiver | undefined): void {
    this.#stopListening?.()
    this.#stopListening = receiver && this.transport.listen?.(receiver)
  }
}

const CONNECTION = Symbol()
const SERVER = Symbol()

interface DataSetup {
  /** What `connect` was last given. */
  [CONNECTION]?: Connection
  /** Gives the transport of a server in this process. */
  [SERVER]?: () => Transport | undefined
}

// Only this file writes these keys.
const setupOf = (context: AppContext): DataSetup => context.setup as DataSetup

/** Sets the connection of a context, and of those that inherit its set-up. */
export function setConnection(context: AppContext, connection: Connection): void {
  setupOf(context)[CONNECTION] = connection
}

export function connectionOf(context: AppContext): Connection | undefined {
  return setupOf(context)[CONNECTION]
}

/** Has a server in this process answer where nothing was connected. It gives none once it has closed. */
export function serveLocally(context: AppContext, transport: () => Transport | undefined): void {
  setupOf(context)[SERVER] = transport
}

export function localTransportOf(context: AppContext): Transport | undefined {
  return setupOf(context)[SERVER]?.()
}

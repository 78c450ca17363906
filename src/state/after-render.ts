/** Runs a task after the renders that are due, one of which may unmount the task's owner. */
export function afterRender(task: () => void): void {
  // Preact's microtask may be queued after the first of these, but never after the second.
  queueMicrotask(() => queueMicrotask(task))
}

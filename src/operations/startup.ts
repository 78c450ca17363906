/** Work for just before the first mount. `Boot` adds itself, so apps without it ship no operations. */
export const startup: (() => void)[] = []

export function startUp(): void {
  for (const task of startup.splice(0)) task()
}

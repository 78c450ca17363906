import { type Child, DIV } from 'rubellite'

/** A part that `client/main.ts` brings to life. Without scripts it could do nothing, and is hidden. */
export const Island = (name: string, standIn: Child, params?: object) =>
  DIV.island({ data: { component: name, params: params && JSON.stringify(params) } }, standIn)

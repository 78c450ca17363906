// One literal sample of each stored format. They must open in every release: add, but never edit.
export const SHARED_CODE =
  "import { DIV, mount } from 'rubellite'\n\nmount(DIV('日本🙂'), '#app')\n"

export const LINK_VERSION_1 =
  '#code=1.JYWwDg9gTgLgBAbzgEQJIDUA0cQQK4B28AvnAGZQQhwDkUeARgKYA2LwMTNAUN7oTAAUadIJqBT00A05oF4NwEJ7NAJTYaAYgCGYMIu5A.1jjhyv0'

export const DRAFT_VERSION_1 = [
  'rubellite-playground:draft:m4x1abcd',
  '{"version":1,"title":"Mine","code":"console.log(1)\\n","step":"forms","saved_at":1760000000000}',
]

export const SETTINGS_VERSION_1 = [
  'rubellite-playground:settings',
  '{"version":1,"theme":"dark","editor_width":40,"preview_height":50}',
]

export const HISTORY_VERSION_1 = [
  'rubellite:console-history',
  '{"version":1,"inputs":["1 + 1","cart"]}',
]

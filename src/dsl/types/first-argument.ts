import type { FirstChild } from './elements.js'
import type { TagProps as Props } from './tags.js'

/** The objects that may come first. A message about a misspelt prop shows this name, and no more. */
type TagProps<Name> = Props<Name> | Extract<FirstChild, object>

/** A tag's props or its first child. */
export type FirstArgument<Name> = TagProps<Name> | Exclude<FirstChild, object>

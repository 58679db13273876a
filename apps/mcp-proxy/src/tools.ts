// The server's tools, beside the roles that list them.
import type { Settings } from './settings.js'

type Roles = Settings['roles']

export const rolesReaching = (tool: string, roles: Roles): string[] =>
  Object.entries(roles).flatMap(([role, { tools }]) =>
    tools === '*' || tools?.includes(tool) ? role : [],
  )

/** Each tool that a role lists and the server lacks. */
export const missingTools = (offered: string[], roles: Roles): { role: string; tool: string }[] =>
  Object.entries(roles).flatMap(([role, { tools = [] }]) =>
    tools === '*'
      ? []
      : tools.filter((tool) => !offered.includes(tool)).map((tool) => ({ role, tool })),
  )

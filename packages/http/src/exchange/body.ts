import { HwtError, type ErrorCode } from '@hwt/core'
import { ANY, listOf, NAME, oneOf, required, TEXT } from '@hwt/core/internal/options'
import { wrongField, type Rule } from '@hwt/core/internal/options'
import { fail, isList, isRecord, isString, reason } from '@hwt/core/internal/values'
import { withConstraints, type Constraints } from '@hwt/delegation'
import type { ExchangeRequest } from '@hwt/hwtr'

const ASKED: Record<string, Rule> = {
  audience: required(NAME),
  scope: TEXT,
  // The exchange checks what is inside.
  authz: {
    expected: 'a scheme, an entry or a list',
    test: (value) => isString(value) || isRecord(value) || isList(value),
  },
  constraints: ANY,
  onward: listOf('audiences', NAME),
}

const BODY: Record<string, Rule> = {
  subject_token: required(NAME),
  subject_token_type: required(oneOf('hwt')),
  actor_token: required(NAME),
  actor_token_type: required(oneOf('hwt')),
  ...ASKED,
}

/** What the new token is to be. */
export type Asked = Pick<ExchangeRequest, 'audience' | 'scope' | 'authz' | 'constraints' | 'onward'>

export interface ExchangeBody extends Asked {
  subject_token: string
  subject_token_type: 'hwt'
  actor_token: string
  actor_token_type: 'hwt'
}

/** Its message names the action, the argument and the fault, and is fit for the caller. */
export class ConstraintsError extends HwtError {}

/** Refuses ill-formed constraints before JSON can drop a member such as `max: undefined`. */
export function checkConstraints(constraints: Constraints | undefined, code: ErrorCode): void {
  try {
    if (constraints !== undefined) withConstraints('RBAC/1.0.2', constraints)
  } catch (error) {
    throw new ConstraintsError(code, reason(error, 'constraints must be plain data'))
  }
}

function read(rules: Record<string, Rule>, json: unknown): object {
  if (!isRecord(json)) fail('invalid_request', 'the body is not a JSON object')
  // Go and Python write `null` for a field that is not set.
  const data = Object.fromEntries(Object.keys(rules).map((name) => [name, json[name] ?? undefined]))
  const wrong = wrongField(data, rules)
  if (wrong) fail('invalid_request', `${wrong} is missing or wrong`)
  checkConstraints(data.constraints as Constraints | undefined, 'invalid_request')
  // The caller may change its list later.
  return { ...data, onward: isList(data.onward) ? [...data.onward] : undefined }
}

/** The request of §8.2, for the endpoint and for its client. Unknown fields are dropped. */
export const readExchangeBody = (json: unknown) => read(BODY, json) as ExchangeBody

export const readAsked = (json: unknown) => read(ASKED, json) as Asked

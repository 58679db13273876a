import { jsonForm, stringify } from '@hwt/server/digits'

export const toJson = (value: unknown): string => `${stringify(value, jsonForm, 2)}\n`

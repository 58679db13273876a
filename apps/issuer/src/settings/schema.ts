import { HOST, listOf, PORT, section, SWITCH, text, wholeNumber } from '@hwt/server/settings'
import * as z from 'zod/mini'
import {
  CONDITIONS,
  DATABASE,
  DESCRIBED_ROLES,
  duration,
  JWKS,
  optionalList,
  OWN_ORIGIN,
  PARTY_NAME,
  ROLES,
  SECRETS,
  SECURE_URL,
  timeSpan,
} from './fields.js'
import { TASKS } from './tasks.js'

const TEXT = text('text that is not empty')
const NAME = text(PARTY_NAME.what, PARTY_NAME.pattern)

const LOGIN = section({
  issuer: SECURE_URL,
  jwks: z.optional(JWKS),
  clientId: z.optional(TEXT),
  clientSecret: z.optional(TEXT),
  clientAuth: z.optional(z.enum(['basic', 'post'], '"basic" or "post"')),
  parameters: z.optional(z.record(TEXT, TEXT, 'an object, such as { "prompt": "consent" }')),
  scopes: z.prefault(listOf(TEXT, 'a list of one or more scopes'), ['openid', 'profile']),
  audiences: optionalList(TEXT),
  when: z.optional(CONDITIONS),
  userClaim: z.prefault(listOf(TEXT, 'a list of one or more claims, such as ["oid"]'), ['sub']),
  admins: optionalList(section({ when: CONDITIONS })),
  recheckEvery: z.optional(timeSpan('10m', '1s', '30d')),
  roles: listOf(
    section({ when: z.optional(CONDITIONS), give: ROLES }),
    'a list of one or more rules, such as { "when": { "groups": "staff" }, "give": ["reader"] }',
  ),
})

const WORKLOAD = section({
  name: NAME,
  issuer: SECURE_URL,
  jwks: z.optional(JWKS),
  jwksTokenFile: z.optional(TEXT),
  audiences: z.optional(listOf(TEXT, 'a list of one or more values of aud')),
  when: CONDITIONS,
  roles: z.optional(ROLES),
  resources: optionalList(SECURE_URL),
  actsForUsers: SWITCH,
})

const RESOURCE = section({
  id: SECURE_URL,
  name: z.optional(TEXT),
  roles: DESCRIBED_ROLES,
  tasks: z.optional(TASKS),
  tasksOnly: SWITCH,
  runBy: z.optional(NAME),
  onward: optionalList(SECURE_URL),
  subagents: SWITCH,
})

const PARTNER = section({
  name: NAME,
  issuer: OWN_ORIGIN,
  roles: ROLES,
  resources: listOf(SECURE_URL, 'a list of one or more resources'),
  workloads: z.optional(listOf(NAME, 'a list of one or more workloads')),
  delegatesFor: optionalList(OWN_ORIGIN),
})

const CLIENT = section({
  id: text('up to 200 ASCII characters with no space', /^[!-~]{1,200}$/),
  name: z.optional(TEXT),
  redirectUris: listOf(TEXT, 'a list of one or more URLs'),
  secret: z.optional(TEXT),
})

const KEYS = section({
  rotateEvery: duration('30d', '1s', '3650d'),
  maxAge: duration('5m', '1s', '1d'),
})

const LIMITS = section({
  tokensPerMinute: z.prefault(wholeNumber(1, 1e9), 600),
  registrationsPerHour: z.prefault(wholeNumber(0, 1e9), 60),
})

export const SETTINGS = section({
  issuer: OWN_ORIGIN,
  host: z.prefault(HOST, '127.0.0.1'),
  port: z.prefault(PORT, 8700),
  metricsHost: z.prefault(HOST, '127.0.0.1'),
  metricsPort: z.optional(PORT),
  proxies: z.prefault(wholeNumber(0, 10), 0),
  database: z.prefault(DATABASE, 'issuer.db'),
  secret: SECRETS,
  tokenLifetime: duration('10m', '1s', '24h'),
  grantLifetime: duration('30d', '1s', '3650d'),
  refreshGrace: duration('1h', '1s', '30d'),
  revocationMaxAge: duration('10s', '1s', '1h'),
  keepRecords: duration('90d', '1s', '36500d'),
  keys: z.prefault(KEYS, {}),
  limits: z.prefault(LIMITS, {}),
  login: z.optional(LOGIN),
  workloads: optionalList(WORKLOAD),
  resources: listOf(RESOURCE, 'a list of one or more resources'),
  partners: optionalList(PARTNER),
  clients: optionalList(CLIENT),
  clientMetadataDocuments: z.prefault(z.boolean('true or false, without quotes'), true),
  allowLoopbackClients: SWITCH,
})

/** Every time is in seconds. */
export type Settings = z.infer<typeof SETTINGS>
export type Login = z.infer<typeof LOGIN>
export type Workload = z.infer<typeof WORKLOAD>
export type Resource = z.infer<typeof RESOURCE>
export type Partner = z.infer<typeof PARTNER>

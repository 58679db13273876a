import { resolve } from 'node:path'
import { ARCHIVE, ISSUER, NOTES, SECRET } from '@hwt/test-support/issuer'
import { expect, test } from 'vitest'
import { readSettings } from '../dist/settings/settings.js'

const CI = 'https://ci.example.com'
const NOTES_ENTRY = { id: NOTES, roles: { reader: 'Read your notes' } }
const JOB = { name: 'job', issuer: CI, when: { sub: 'job' } }
const LOGIN = { issuer: 'https://login.example.com', roles: [{ give: ['reader'] }] }

const read = (changes) =>
  readSettings(
    { issuer: ISSUER, secret: SECRET, resources: [NOTES_ENTRY], ...changes },
    { file: 'conf/issuer.json' },
  )
const job = (changes) => ({ workloads: [{ ...JOB, ...changes }] })
const notes = (changes) => ({ ...job(), resources: [{ ...NOTES_ENTRY, ...changes }] })
const ACME = { name: 'acme', issuer: CI, roles: ['reader'], resources: [NOTES] }
const acme = (changes) => ({ partners: [{ ...ACME, ...changes }] })

test('the defaults are loopback, and an SQLite file beside the config', () => {
  expect(read({ issuer: 'https://Auth.example.com/', ...job({ jwks: 'ci.json' }) })).toMatchObject({
    ...{ issuer: ISSUER, host: '127.0.0.1', port: 8700, database: resolve('conf/issuer.db') },
    ...{ secret: [SECRET], tokenLifetime: 600, keys: { rotateEvery: 30 * 86_400, maxAge: 300 } },
    workloads: [{ jwks: resolve('conf/ci.json') }],
  })
})

test.each([
  ['issuer must be', { issuer: 'http://auth.example.com' }],
  ['issuer must be', { issuer: `${ISSUER}/hwt` }],
  ['issuer must be', { issuer: 'http://127.0.0.1.example.com' }],
  ['secret must be', { secret: undefined }],
  ['secret must be', { secret: 'short' }],
  ['secret must be', { secret: [SECRET, 'short'] }],
  ['secret needs the environment variable HWT_UNSET', { secret: '${HWT_UNSET}' }],
  ['database must be', { database: 'mysql://db.example.com/hwt' }],
  ['tokenLifetime must be', { tokenLifetime: 600 }],
  ['tokenLifetime must be', { tokenLifetime: '25h' }],
  ['keys.maxAge must be', { keys: { maxAge: '5 minutes' } }],
  ['there is no setting keys.rotate', { keys: { rotate: '1d' } }],
  ['metricsPort must differ', { metricsPort: 8700 }],
  ['resources must be', { resources: [] }],
  [
    'resources[1].id is the same',
    { resources: [NOTES_ENTRY, { ...NOTES_ENTRY, id: `${NOTES}/` }] },
  ],
  ['resources[0].roles must be', notes({ roles: ['reader'] })],
  ['resources[0].roles must be', notes({ roles: { 'two words': 'Read' } })],
  ['resources[0].runBy must be', notes({ runBy: 'nobody' })],
  ['resources[0].onward[0] must be', notes({ runBy: 'job', onward: [ARCHIVE] })],
  ['workloads[1].name is the same', { workloads: [JOB, JOB] }],
  ['workloads[0].when must', job({ when: undefined })],
  ['workloads[0].when must', job({ when: {} })],
  ['workloads[0].when must', job({ when: { 'kubernetes.io': {} } })],
  ['workloads[0].when must', job({ when: { ref: ['main', 'next'] } })],
  ['workloads[0].when must', job({ when: { iss: CI, aud: ISSUER } })],
  ['workloads[0].issuer must be', job({ issuer: 'http://ci.example.com' })],
  ['workloads[0].jwks must be', job({ jwks: 'http://ci.example.com/keys' })],
  ['workloads[0].roles[0] must be', job({ roles: ['raeder'] })],
  ['workloads[0].resources[0] must be', job({ resources: [ARCHIVE] })],
  ['workloads[0].actsForUsers needs', job({ actsForUsers: true })],
  ['login.roles[0].give[0] must be', { login: { ...LOGIN, roles: [{ give: ['admin'] }] } }],
  ['login.audiences must not', { ...job(), login: { ...LOGIN, issuer: CI, audiences: [ISSUER] } }],
  ['workloads[0].when must', job({ when: { ref: { oneOf: [] } } })],
  ['workloads[0].when must', job({ when: { ref: { oneOf: [{ a: 1 }] } } })],
  ['workloads[0].when must', job({ when: { oneOf: ['main'] } })],
  ['workloads[0].audiences must be', job({ audiences: [] })],
  ['workloads[0].jwksTokenFile is of no use', job({ jwks: 'ci.json', jwksTokenFile: 'token' })],
  ...[{ audiences: ['app'] }, { clientId: 'app' }].map((own) => [
    'workloads[0].audiences must not',
    { ...job({ audiences: ['app'] }), login: { ...LOGIN, issuer: CI, ...own } },
  ]),
  ['login.clientAuth needs', { login: { ...LOGIN, clientId: 'app', clientAuth: 'post' } }],
  [
    'login.parameters must not have redirect_uri',
    { login: { ...LOGIN, clientId: 'app', parameters: { redirect_uri: CI } } },
  ],
  ['login.clientSecret needs', { login: { ...LOGIN, clientSecret: 'x' } }],
  ['resources[0].subagents cannot go with onward', notes({ subagents: true, onward: [ARCHIVE] })],
  ['partners[0].issuer must be an origin', acme({ issuer: `${CI}/acme` })],
  ['partners[0].issuer must not be our own', acme({ issuer: `${ISSUER}/` })],
  ['partners[0].issuer must be https://', acme({ issuer: 'http://127.0.0.1:8701' })],
  ['partners[0].delegatesFor[0] must not be our own', acme({ delegatesFor: [ISSUER] })],
  ['partners[0].roles[0] must be', acme({ roles: ['admin'] })],
  ['partners[0].resources[0] must be', acme({ resources: [ARCHIVE] })],
  ['partners[0].workloads must be', acme({ workloads: [] })],
  ['partners[0].workloads[0] must be', acme({ workloads: ['job'] })],
  ['partners[1].issuer is the same', { partners: [ACME, { ...ACME, name: 'other' }] }],
  ['partners[1].name is the same', { partners: [ACME, { ...ACME, issuer: ARCHIVE }] }],
])('a wrong config is told "%s" (%#)', (words, changes) => {
  expect(() => read(changes)).toThrow(`conf/issuer.json: ${words}`)
})

import { readdirSync, symlinkSync } from 'node:fs'
import { Hwtr } from '@hwt/hwtr'
import { expect, it } from 'vitest'
import { workspace, wrongUse } from './support.js'

it.each([
  ['', 'Ed25519'],
  ['--type ecdsa-p256', 'ECDSA-P256'],
  ['--type HMAC', 'HMAC'],
])('writes a private key file that the library takes (%s)', async (flags, type) => {
  const { hwt, read, mode, cwd } = workspace()
  const { code, stdout, stderr } = await hwt(`keygen --out keys.json ${flags}`)
  const keys = read('keys.json')
  expect({ code, type: keys.type, mode: mode('keys.json') }).toEqual({ code: 0, type, mode: 0o600 })
  expect(readdirSync(cwd)).toEqual(['keys.json'])
  expect(stdout).toContain(keys.current)
  expect(stdout + stderr).not.toContain(keys.keys[0].privateKey ?? keys.keys[0].secret)
  const hwtr = await Hwtr.factory({}, keys)
  expect(await hwtr.verify(await hwtr.create({}))).toMatchObject({ ok: true })
})

it('leaves an existing file, and a link that leads nowhere, as they are', async () => {
  const { hwt, read, at, cwd } = workspace({ 'keys.json': { mine: true } })
  symlinkSync('nowhere.json', at('link.json'))
  expect(await hwt('keygen --out keys.json')).toEqual(wrongUse('keys.json already exists'))
  expect(await hwt('keygen --out link.json')).toEqual(wrongUse('link.json already exists'))
  expect(read('keys.json')).toEqual({ mine: true })
  expect(readdirSync(cwd).sort()).toEqual(['keys.json', 'link.json'])
})

it('lets one of several concurrent runs win', async () => {
  const { hwt, read } = workspace()
  const runs = await Promise.all([1, 2, 3].map(() => hwt('keygen --out keys.json')))
  expect(runs.map(({ code }) => code).sort()).toEqual([0, 2, 2])
  expect(runs.find(({ code }) => code === 0).stdout).toContain(read('keys.json').current)
})

it.each([
  ['-', '--out takes a path here'],
  ['none/keys.json', 'cannot write none/keys.json: no such file or directory'],
])('refuses --out %s', async (path, message) => {
  expect(await workspace().hwt(`keygen --out ${path}`)).toEqual(wrongUse(message))
})

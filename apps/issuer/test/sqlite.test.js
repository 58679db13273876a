import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { issuerContract } from '@hwt/test-support/issuer-contract'
import {
  expectFixtureOpens,
  expectSecondFixtureOpens,
  FIXTURE,
  SECOND_FIXTURE,
} from '@hwt/test-support/issuer-fixture'
import { scratchFolder } from '@hwt/test-support/processes'
import { afterAll, describe, test } from 'vitest'

const folder = scratchFolder()
let files = 0
afterAll(folder.remove)

const newFile = () => join(folder.path, `${++files}.db`)

describe('on SQLite', () => issuerContract(newFile))

test('a file of the first release opens, with its keys, grants, blocks and refresh tokens', async () => {
  const file = newFile()
  copyFileSync(join(FIXTURE, 'sqlite.db'), file)
  await expectFixtureOpens('sqlite', file)
})

test('a file of the second schema opens, with its tasks and refresh tokens', async () => {
  const file = newFile()
  copyFileSync(join(SECOND_FIXTURE, 'sqlite.db'), file)
  await expectSecondFixtureOpens('sqlite', file)
})

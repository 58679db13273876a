import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { ROOT, run } from '@hwt/test-support/processes'

const resolveDir = `${ROOT}tests`

// These guard against accidents, such as a dependency that comes in whole.
test.each([
  ['Hwtr', 12_500],
  ['createVerifier', 26_000],
])('%s for a browser is %i bytes at most, minified and gzipped', async (name, limit) => {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from '@hwt/hwtr'`, resolveDir },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  })
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(limit)
})

test("undici loads only to guard the caller's fetch, and no timer keeps the process alive", async () => {
  const program = `
    const { createVerifier } = require('@hwt/hwtr')
    const loaded = () => Object.keys(require.cache).some((path) => path.includes('undici'))
    const fetch = async () => Response.json({ keys: [] })
    const payload = Buffer.from('{"iss":"https://other.example.com"}').toString('base64url')
    const options = { audience: 'a', issuers: ['https://auth.example.com'], allowUnknownIssuers: true, fetch }
    createVerifier(options).then(async ({ verify }) => {
      const before = loaded()
      await verify('hwt.AA.k.9999999999.j.' + payload)
      console.log(before, loaded(), process.getActiveResourcesInfo().includes('Timeout'))
    })`
  const { stdout } = await run(process.execPath, ['-e', program], {
    cwd: resolveDir,
    env: { FORCE_COLOR: '0' },
  })
  expect(stdout).toBe('false true false\n')
})

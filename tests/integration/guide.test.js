// The SDK's example client has a fixed port, so every test that runs it must be in this one file.
import { expect, test, vi } from 'vitest'
import { wordsOf } from '@hwt/test-support/code-flow'
import { follow } from '@hwt/test-support/reader'

// Each page runs the compiler several times.
const timeout = 300_000

test('the tutorial of two services compiles, and prints what it shows', { timeout }, async () => {
  // The first service found its peer down, and a reader is slower than its back-off.
  const { servers, printed } = await follow('docs/start/two-services.md', {
    retryOn: /orders answered 503/,
  })
  expect(printed).toContain('as a clerk: 200 ')
  await vi.waitFor(() =>
    expect(servers['billing.js'].output.stderr).toMatch(
      /does not allow[^]*aud does not name[^]*has no key/,
    ),
  )
})

const revokeAt = (title) => (heading, host) => heading.includes(title) && host.revoke()

test('the tutorial of an MCP server prints what it shows', { timeout }, async () => {
  const onHeading = revokeAt('Revoke')
  const { servers, printed } = await follow('docs/guides/mcp.md', {
    sections: ['Build one'],
    onHeading,
  })
  expect(printed).toMatch(/user:alice → client:\S+ → svc:tools[^]*403[^]*InvalidGrant/)
  expect(servers['tools.js'].output.stderr).toContain('must be a path under "/reports"')
})

test('the README limits a stock host to one folder, hands a sub-agent less, and revokes both', async () => {
  const { printed } = await follow('README.md', {
    sections: ['Give an MCP host one folder', 'Hand a sub-agent less'],
    jsonFiles: ['issuer.json', 'mcp.json'],
    choose: (files) => ({ task: 'folder', 'ask.folder.folder': `${files}/reports` }),
    // The proxy keeps its revocation list for two seconds.
    retryOn: /^(?!.*invalid_token)/,
    async onHeading(heading, host) {
      if (heading !== 'Take it all back') return
      expect(wordsOf(await host.revoke())).toContain('scout')
      await host.call('call list_directory {}', 'InvalidGrant')
    },
  })
  expect(printed).toMatch(/Sales rose[^]*must be a path under[^]*\nlist_directory\n.*invalid_token/)
})

import { expect, test } from 'vitest'
import { wordsOf } from '@hwt/test-support/code-flow'
import { follow } from '@hwt/test-support/reader'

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

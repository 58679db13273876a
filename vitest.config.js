import { defineConfig } from 'vitest/config'

const isMutating = Boolean(process.env.MUTATION_FOLDER)

const test = {
  // Tests load the built packages through Node itself, as users do.
  server: { deps: { external: [/\/(packages|apps)\/[^/]+\/dist\//] } },
  execArgv: ['--expose-gc'],
  setupFiles: ['tests/support/patience.js', ...(isMutating ? ['tests/mutation/setup.js'] : [])],
  // These only end a test that hangs, so they leave room for a busy machine.
  expect: { poll: { timeout: 30_000 } },
  testTimeout: 180_000,
  hookTimeout: 180_000,
}

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...test,
          name: 'unit',
          include: [
            '{packages,apps}/*/test/**/*.test.js',
            'tests/{repo,docs,protocol,fuzz}/*.test.js',
          ],
        },
      },
      {
        test: {
          ...test,
          name: 'integration',
          include: ['tests/integration/*.test.js'],
          testTimeout: 300_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
})

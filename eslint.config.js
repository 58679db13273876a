import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

/** The packages that each package may import. */
const LAYERS = {
  core: [],
  'codec-json': ['core'],
  'codec-jx': ['core'],
  'codec-cbor': ['core'],
  'codec-msgpack': ['core'],
  keys: ['core'],
  delegation: ['core'],
  hwtr: ['core', 'codec-json', 'keys', 'delegation'],
  http: ['core', 'keys', 'delegation', 'hwtr'],
  'state-redis': ['core', 'delegation'],
  'crypto-sodium': ['core'],
}

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] })
const byPath = { regex: '^\\..*/(src|dist)/', message: 'Import another package by its name.' }
const nodeOnly = {
  regex: '^node:',
  message: 'Node-only code goes in a node.ts or *.node.ts, behind a condition.',
}
const backDoor = {
  regex: '^@hwt/(?!core/|keys/internal/lean$).+/internal(/|$)',
  message: 'Only core shares its plumbing.',
}
const outside = (allowed) => ({
  regex: `^@hwt/(?!(${allowed.join('|')})(/|$))`,
  message: 'Imports only point down the layers: see docs/reference/architecture.md.',
})

export default defineConfig(
  { ignores: ['**/dist/', '**/.turbo/', '**/.scratch/', 'api/'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
    },
  },
  Object.entries(LAYERS).flatMap(([name, allowed]) => [
    {
      files: [`packages/${name}/src/**`],
      rules: forbid(outside(allowed), backDoor, byPath, nodeOnly),
    },
    {
      files: [`packages/${name}/src/**/{node,*.node}.ts`],
      rules: forbid(outside(allowed), backDoor, byPath),
    },
  ]),
  {
    files: ['packages/*/src/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'ExportAllDeclaration', message: 'List each name that is exported.' },
      ],
    },
  },
  {
    files: ['apps/*/src/**'],
    rules: forbid(byPath, {
      regex: '^@hwt/.+/internal(/|$)',
      message: 'Apps use public entry points only.',
    }),
  },
)

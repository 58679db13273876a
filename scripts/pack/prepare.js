// npm builds an install from git in `prepare`. pnpm also runs that after each install in a clone,
// where nothing needs the root package, and it builds an install from git in `prepack`.
import { basename } from 'node:path'

if (!basename(process.env.npm_execpath ?? '').startsWith('pnpm')) await import('./git-install.js')

// Serves dist/ on loopback: on PORT, or else on any free port.
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { context } from 'esbuild'

const servedir = fileURLToPath(new URL('../dist', import.meta.url))
const host = '127.0.0.1'
const { PORT } = process.env

try {
  if (!existsSync(servedir)) throw new Error('it is not built; run pnpm playground')
  if (PORT && !/^\d+$/.test(PORT)) throw new Error('PORT must be a number')
  const server = await context({ logLevel: 'silent' })
  const { port } = await server.serve({ servedir, host, port: Number(PORT ?? 0) })
  console.log(`HWT playground: http://${host}:${port}/ (Ctrl+C to stop)`)
} catch (error) {
  console.error(`Cannot serve the playground: ${error.message}`)
  process.exit(1)
}

// The interactive client that comes with the MCP SDK, and the person at its keyboard.
import { expect, onTestFinished, vi } from 'vitest'
import { startServer } from './processes.js'
import { visitor } from './visitor.js'

const PATIENCE = { timeout: 60_000, interval: 100 }
const PROMPT = 'mcp> '

async function signIn(url, choices) {
  const person = visitor([url.origin])
  const { left } = await person.submit(await person.openAs('alice', url), {
    answer: 'allow',
    ...choices,
  })
  await vi.waitFor(() => fetch(left), PATIENCE)
  return person
}

/** Runs `mcp-remote-client` to its end, signs in if it asks, and gives the names of the tools that it lists. */
export async function runRemoteClient(command, { cwd, env }, { shown, choices }) {
  const options = { cwd, env: { ...env, MCP_REMOTE_CONFIG_DIR: 'no-auth' }, says: 'Discovering' }
  const { output, stop } = await startServer('sh', ['-c', `${command} 2>&1`], options)
  onTestFinished(stop)
  const next = /http\S+code_challenge=\S+(?=\s)|Exiting OK/
  const [link] = await vi.waitFor(
    () => next.exec(output.stdout) ?? expect.fail(output.stdout),
    PATIENCE,
  )
  if (link.startsWith('http')) await signIn(new URL(link), choices)
  await vi.waitFor(() => expect(output.stdout).toContain('Exiting OK'), PATIENCE)
  const namesIn = (text) => [...new Set(text.match(/(?<="name": ")\w+/g))]
  expect(namesIn(output.stdout)).toEqual(namesIn(shown))
  return `${namesIn(output.stdout).join()}\n`
}

/** Runs the client's command, and signs in as alice at the address that it prints. */
export async function startExampleHost(command, cwd, choices) {
  const says = 'callback server started'
  const { child, output, stop } = await startServer('sh', ['-c', `${command} 2>&1`], { cwd, says })
  onTestFinished(stop)
  const url = new URL(/authorize:\s+(\S+)/.exec(output.stdout)[1])
  const person = await signIn(url, choices)
  await vi.waitUntil(() => output.stdout.endsWith(PROMPT), PATIENCE)

  async function type(line) {
    const from = output.stdout.length
    child.stdin.write(`${line}\n`)
    await vi.waitUntil(() => output.stdout.slice(from).endsWith(PROMPT), PATIENCE)
    return output.stdout.slice(from)
  }

  return {
    /** Types a line until its answer has what the page shows, in which `…` stands for any text. */
    call: (line, shown) =>
      vi.waitFor(async () => {
        const answer = await type(line)
        for (const part of shown.trim().split('…')) expect(answer).toContain(part)
        return answer
      }, PATIENCE),

    /** Presses every Revoke. */
    async revoke() {
      const page = await person.openAs('alice', `${url.origin}/grants`)
      for (const [, revoke] of page.text.matchAll(/name="revoke" value="([^"]+)"/g))
        await person.submit(page, { revoke })
      return page
    },
  }
}

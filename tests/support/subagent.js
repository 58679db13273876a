// A sub-agent as a process: a stock MCP client, which asks its parent for each token. It reads the
// files of its job, has any sub-agent of its own do the same, and reports what each could read.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { createTokenSource } from '@hwt/http'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js'

/** Runs the first of `helpers`, which runs the next. Gives the texts that each read, or `refused`. */
export async function hire(subjectToken, { helpers: [helper, ...helpers], ...job }) {
  if (!helper) return []
  const source = createTokenSource({
    ...{ issuer: job.issuer, audience: job.url, allowHttpLoopback: true, subjectToken },
    subagent: helper.name,
    constraints: { read_text_file: { path: { under: helper.folder } } },
  })
  const child = fork(import.meta.filename, [JSON.stringify({ ...job, helpers })], { execArgv: [] })
  let report
  child.on('message', async (message) => {
    if (message === 'token') child.send(await source.token().catch(() => ''))
    else report = message
  })
  await once(child, 'close')
  return report
}

async function work(job) {
  async function token() {
    process.send('token')
    return (await once(process, 'message'))[0]
  }
  const client = new Client({ name: 'sub-agent', version: '1.0.0' })
  const requestInit = { headers: { authorization: `Bearer ${await token()}` } }
  await client.connect(new StreamableHTTPClientTransport(new URL(job.url), { requestInit }))
  const texts = []
  for (const path of job.files) {
    const result = await client.callTool({ name: 'read_text_file', arguments: { path } })
    texts.push(result.isError ? 'refused' : result.content[0].text)
  }
  await client.close()
  process.send([texts, ...(await hire(token, job))], () => process.exit())
}

if (process.argv[1] === import.meta.filename) await work(JSON.parse(process.argv[2]))

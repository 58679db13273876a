// A process of its own, which ends the servers if the proxy is killed before it can. Each line of its
// input lists their process groups, and the input ends when the proxy does.
import { createInterface } from 'node:readline'
import { setTimeout } from 'node:timers/promises'
import { GRACE_MS, signalGroup } from './server/group.js'

let groups: number[] = []
for await (const line of createInterface({ input: process.stdin })) {
  // A line that was cut short could name somebody else's group.
  if (line.endsWith(']')) groups = JSON.parse(line) as number[]
}

const running = groups.filter((group) => signalGroup(group, 'SIGTERM'))
if (running.length) await setTimeout(GRACE_MS)
for (const group of running) signalGroup(group, 'SIGKILL')

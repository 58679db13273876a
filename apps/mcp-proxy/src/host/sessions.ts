// Each caller's connections to the server: whose they are, how many there may be, and when they end.
import { randomUUID } from 'node:crypto'
import type { Connection } from '../server/connection.js'
import type { Limits } from '../settings.js'
import type { Caller, Watch } from './callers.js'
import { Rejection } from './message.js'
import { ParamHeaders } from './param-headers.js'
import type { Reply } from './reply.js'

export const REVOKED = 'access has been revoked'

export class Session {
  readonly id: string
  readonly connection: Connection
  /** The host's requests that have no answer yet, by their ids in JSON. */
  readonly calls = new Map<string, Reply>()
  readonly paramHeaders = new ParamHeaders()
  caller: Caller
  /** When its last response closed, if none is open. */
  idleSince?: number
  closing?: Promise<unknown>
  readonly #watch: Watch
  readonly #onClosed: () => void
  readonly #idleTimer: NodeJS.Timeout
  #unwatch: () => void
  #users = 0

  constructor(
    id: string,
    caller: Caller,
    connection: Connection,
    { watch, idleMs, onClosed }: { watch: Watch; idleMs: number; onClosed: () => void },
  ) {
    this.id = id
    this.caller = caller
    this.connection = connection
    this.#watch = watch
    this.#onClosed = onClosed
    this.#unwatch = this.#watchCaller()
    this.#idleTimer = setTimeout(
      () => void (this.#users || this.close('the session was idle')),
      idleMs,
    )
    connection.onEnd = () => void this.close('the server has ended the session')
  }

  /** Keeps the session until the function that this gives is called. The newest token is watched. */
  hold(caller: Caller): () => void {
    if (caller.token !== this.caller.token) {
      this.#unwatch()
      this.caller = caller
      this.#unwatch = this.#watchCaller()
    }
    this.#users++
    this.idleSince = undefined
    return () => {
      if (--this.#users || this.closing) return
      this.idleSince = performance.now()
      this.#idleTimer.refresh()
    }
  }

  close(why: string): Promise<unknown> {
    if (this.closing) return this.closing
    clearTimeout(this.#idleTimer)
    this.#unwatch()
    // Set first, since the calls that fail below may come back here.
    this.closing = Promise.resolve()
    return (this.closing = this.connection.close(why).finally(this.#onClosed))
  }

  #watchCaller() {
    return this.#watch.add(this.caller, (loss) => loss === 'revoked' && void this.close(REVOKED))
  }
}

interface Opening {
  limits: Limits
  connect(): Connection
  /** For the modern protocol, which has no session id: the requests that may share a connection. */
  sharedBy?: string
}

/** The longest idle session of the root that has the most, if that is `atLeast` the asker's number. */
function mostSpare(sessions: Session[], atLeast: number): Session | undefined {
  const counts = new Map<string, number>()
  const countOf = ({ caller }: Session) => counts.get(caller.root) ?? 0
  for (const session of sessions) counts.set(session.caller.root, countOf(session) + 1)
  return sessions
    .filter((session) => session.idleSince !== undefined && countOf(session) >= atLeast)
    .sort((a, b) => countOf(b) - countOf(a) || (a.idleSince ?? 0) - (b.idleSince ?? 0))[0]
}

export function createSessions(watch: Watch) {
  /** One that is closing still counts, since its process is still there. */
  const all = new Set<Session>()
  const byId = new Map<string, Session>()
  const shared = new Map<string, Session>()

  const live = (session?: Session) => (session?.closing ? undefined : session)

  /** Resolves when there may be room. Hosts rarely end a session, so an idle one has to go. */
  function makeRoom(
    { root }: Caller,
    { sessions, sessionsPerRoot }: Limits,
  ): Promise<unknown> | undefined {
    const own = [...all].filter(({ caller }) => caller.root === root)
    const isOwnLimit = own.length >= sessionsPerRoot
    if (!isOwnLimit && all.size < sessions) return undefined
    const among = isOwnLimit ? own : [...all]
    const leaving =
      among.find(({ closing }) => closing !== undefined) ?? mostSpare(among, own.length)
    if (leaving) return leaving.close('the session made room for a newer one')
    throw isOwnLimit
      ? new Rejection(429, `all ${sessionsPerRoot} sessions of this user are in use`)
      : new Rejection(503, 'the proxy has no room for another session')
  }

  return {
    count: () => all.size,

    /** Somebody else's session is one that does not exist. */
    find(id: string, { owner }: Caller): Session {
      const session = live(byId.get(id))
      if (session?.caller.owner !== owner) throw new Rejection(404, 'there is no such session')
      return session
    },

    /** Calls `use` at once with the session, so that nothing can take it for idle in between. */
    async open(caller: Caller, opening: Opening, use: (session: Session) => void): Promise<void> {
      const { limits, sharedBy } = opening
      const [index, id] =
        sharedBy === undefined ? [byId, randomUUID()] : [shared, caller.owner + sharedBy]
      for (;;) {
        const found = live(index.get(id))
        if (found) {
          use(found)
          return
        }
        const room = makeRoom(caller, limits)
        if (!room) break
        await room
      }
      const session: Session = new Session(id, caller, opening.connect(), {
        watch,
        idleMs: limits.idleSeconds * 1000,
        onClosed() {
          all.delete(session)
          if (index.get(id) === session) index.delete(id)
        },
      })
      all.add(session)
      index.set(id, session)
      use(session)
    },

    close: () => Promise.all([...all].map((session) => session.close('the proxy is stopping'))),
  }
}

export type Sessions = ReturnType<typeof createSessions>

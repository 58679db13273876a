import { sodium } from '@hwt/crypto-sodium'
import { authenticate } from '@hwt/http/express'
import { createVerifier } from '@hwt/hwtr'
import express, { type NextFunction, type Request, type Response } from 'express'
import { createPolicy, type Caller } from './policy.js'

const { HOST = '127.0.0.1', PORT = '8001', AUDIENCE = `http://127.0.0.1:${PORT}` } = process.env
const issuer = new URL(process.env.ISSUER ?? 'http://127.0.0.1:8000').origin

const verifier = await createVerifier({
  audience: AUDIENCE,
  issuers: [issuer],
  allowHttpLoopback: issuer.startsWith('http:'),
  crypto: sodium,
})
const allows = await createPolicy(issuer)

const can = (action: string) => (_: Request, res: Response<unknown, Caller>, next: NextFunction) =>
  allows(res.locals.claims, action) ? next() : res.status(403).json({ error: 'forbidden' })

const posts: { title: string; by: string }[] = []

const app = express()
app.use(authenticate(verifier, { onFailure: ({ code, error }) => console.warn(code, error) }))

app.get('/posts', can('read_posts'), (_, res) => res.json(posts))

app.post('/posts', can('edit_posts'), express.json(), (req, res) => {
  const { title } = (req.body ?? {}) as { title?: unknown }
  if (typeof title !== 'string') return res.status(400).json({ error: 'title must be a string' })
  const post = { title, by: res.locals.claims.sub }
  posts.push(post)
  return res.status(201).json(post)
})

app.listen(Number(PORT), HOST, (error) => {
  if (error) throw error
  console.log(`Listening on http://${HOST}:${PORT}/`)
})

import { readdirSync, readFileSync } from 'node:fs'
import ts from 'typescript'
import { ROOT } from '../../scripts/workspace.js'
import { issuerSites, mistakeSites, refusalSites } from './sites.js'

/** The rules of proofs and constraints. Other implementations have only the vectors to test them. */
const FOR_VECTORS =
  /^delegation\/(proofs\/|constraints\/(?!words)|rights\/(subset|roles)\.js|exchange\/hand-on\.js)/

function* nodesOf(node) {
  yield node
  for (const child of node.getChildren()) yield* nodesOf(child)
}

const brief = (node) => node.getText().replace(/\s+/g, ' ').slice(0, 90)

/** The rooms in which the issuer judges a request. */
const ISSUER_ROOMS = /^issuer\/(token|oauth|login|pages|tasks|store(?!\/database))\//

/** `placeOf` names the source of a node, and `sitesOf` gives its sites. */
function mutantsIn(file, placeOf, sitesOf) {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true)
  return [...nodesOf(source)]
    .flatMap((node) => [...sitesOf(node)])
    .map(([node, value, change]) => ({
      file,
      start: node.getStart(),
      end: node.end,
      value,
      forVectors: FOR_VECTORS.test(placeOf(node)),
      name: `${placeOf(node)}: ${[brief(node), change].filter(Boolean).join(' ')} in ${brief(node.parent)}`,
    }))
}

const scriptsIn = (folder) =>
  readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.js'))

function packageMutants(name) {
  const folder = `${ROOT}packages/${name}/dist/`
  return scriptsIn(folder).flatMap((path) => {
    const place = `${name}/${path}`
    const mistakesIn = FOR_VECTORS.test(place) ? mistakeSites : () => []
    const sitesOf = (node) => [...refusalSites(node), ...mistakesIn(node)]
    return mutantsIn(folder + path, () => place, sitesOf)
  })
}

/** The issuer is bundled, and a comment stands before the code of each source file. */
function placeInBundle(node) {
  const before = node.getSourceFile().text.slice(0, node.pos)
  return [...before.matchAll(/^\/\/ (\S+\.[jt]s)$/gm)].at(-1)[1].replace(/^src/, 'issuer')
}

function issuerMutants() {
  const folder = `${ROOT}apps/issuer/dist/`
  return scriptsIn(folder)
    .flatMap((path) => mutantsIn(folder + path, placeInBundle, issuerSites))
    .filter(({ name }) => ISSUER_ROOMS.test(name))
    .map((mutant) => ({ ...mutant, ofIssuer: true }))
}

/** Every mutant of the built packages and the issuer. */
export const findMutants = () =>
  [...readdirSync(`${ROOT}packages`).flatMap(packageMutants), ...issuerMutants()].map(
    (mutant, id) => ({ ...mutant, id }),
  )

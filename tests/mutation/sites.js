// Where a mutant can sit. A site is an expression, and the code that takes its place.
import { parseRegExpLiteral, visitRegExpAST } from '@eslint-community/regexpp'
import ts from 'typescript'

/** The functions that throw a refusal. */
const REFUSES =
  /^(fail|invalid|unreachable|unusable|unproven|undeclared|denied|refuseMethod|notPlain|badTag|badText|(walk\.|cursor\.)?refuse)$/
/** The functions that refuse by answering `false`. */
const PERMITS = /^(isOrigin|isSchemeReference|secureUrl|isKeyId|isSubset|rbacRule|isPublicAddress)$/

const { BarBarToken: OR, AmpersandAmpersandToken: AND } = ts.SyntaxKind
const isOperator = (node, kind) => ts.isBinaryExpression(node) && node.operatorToken.kind === kind
const operands = (node, kind) =>
  isOperator(node, kind) ? [...operands(node.left, kind), ...operands(node.right, kind)] : [node]
const calls = (node, names) => ts.isCallExpression(node) && names.test(node.expression.getText())
const firstOf = (statement) => (ts.isBlock(statement) ? statement.statements[0] : statement)
const refusesAtOnce = (statement) => {
  const expression = firstOf(statement)?.expression
  return expression !== undefined && calls(expression, REFUSES)
}

const isDeclaration = (node) => ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node)
const isIn = (node, names) =>
  Boolean(ts.findAncestor(node, (one) => isDeclaration(one) && names.test(one.name.getText())))

/** Each operand of an outermost `kind`, in the functions with these names. */
function* reasons(node, names, kind, value) {
  if (isOperator(node, kind) && !isOperator(node.parent, kind) && isIn(node, names)) {
    for (const reason of operands(node, kind)) yield [reason, value]
  }
}

/** Each refusal, and each separate reason for one. */
export function* refusalSites(node) {
  if (calls(node, REFUSES)) yield [node, 'undefined']
  const refuses = ts.isIfStatement(node) && refusesAtOnce(node.thenStatement)
  if (refuses && isOperator(node.expression, OR)) {
    for (const reason of operands(node.expression, OR)) yield [reason, 'false']
  }
  yield* reasons(node, PERMITS, AND, 'true')
}

/** The issuer refuses with `throw`, and by ending a grant. An outage or a fault is no refusal. */
const ISSUER_REFUSES =
  /^throw (?!error\b|failure\b|new (Error|Problem|Unavailable)\()|^await \w+\.endAsStolen\(/
const issuerRefuses = (statement) => ISSUER_REFUSES.test(statement?.getText())

/** Each reason for a refusal of the issuer, and each condition for getting past one that follows. */
export function* issuerSites(node) {
  if (!ts.isIfStatement(node)) return
  const siblings = node.parent.statements ?? []
  if (issuerRefuses(firstOf(node.thenStatement))) {
    for (const reason of operands(node.expression, OR)) yield [reason, 'false']
  } else if (issuerRefuses(siblings[siblings.indexOf(node) + 1])) {
    for (const condition of operands(node.expression, AND)) yield [condition, 'true']
  }
}

/** More functions that refuse by answering `false`, and those that do so by answering `true`. */
const ALLOWS =
  /^(passes|isUnder|isExactNumber|testFault|holderOf|isPlainJson|ONWARD|hasRole|grants|includes)$/
const FORBIDS = /^(hasWayOut|refuses)$/
/** The steps that throw, apart from those that check a caller's own arguments. */
const STEP = /^(check(?!Options?$)|validate)[A-Z]/

const isUndefined = (node) => node.getText() === 'undefined'
const returned = (statement) => {
  const first = firstOf(statement)
  return first && ts.isReturnStatement(first) ? first.expression : undefined
}

/** A function named `…Fault` refuses by giving its reason. */
function* faultSites(node) {
  if (!isIn(node, /Fault$/)) return
  const answer = ts.isIfStatement(node) && returned(node.thenStatement)
  if (answer && !isUndefined(answer)) yield [node.expression, 'false']
  if (ts.isConditionalExpression(node) && ts.isReturnStatement(node.parent)) {
    yield [node.whenFalse, 'undefined']
  }
}

/** A loop that leaves out its first item, or its last. */
function* positionSites(node) {
  const isWalk = ts.isPropertyAccessExpression(node) && /^(forEach|every)$/.test(node.name.text)
  if (!isWalk && !ts.isForOfStatement(node)) return
  const items = node.expression
  yield [items, `[...${items.getText()}].slice(1)`, 'without its first']
  yield [items, `[...${items.getText()}].slice(0, -1)`, 'without its last']
}

const constant = (name) =>
  name
    .getSourceFile()
    .statements.flatMap((statement) => statement.declarationList?.declarations ?? [])
    .find((declaration) => declaration.name.getText() === name.getText())?.initializer

/** The source of a regular expression, or of a call that joins several as alternatives. */
function sourceOf(name) {
  const made = constant(name)
  if (ts.isCallExpression(made)) return made.arguments.map(sourceOf).join('|')
  return parseRegExpLiteral(made.getText()).pattern.raw
}

/** The pattern of ways out of a folder, less one of its alternatives or one member of a class. */
function patternSites(node) {
  if (!ts.isVariableDeclaration(node) || node.name.getText() !== 'hasWayOut') return []
  const { body } = node.initializer
  const name = operands(body, OR)[0].expression.expression
  const text = `/${sourceOf(name)}/i`
  const sites = []
  const without = ({ start, end, raw }, nothing) => {
    const pattern = text.slice(0, start) + nothing + text.slice(end)
    sites.push([body, body.getText().replaceAll(name.text, () => pattern), `without ${raw}`])
  }
  visitRegExpAST(parseRegExpLiteral(text), {
    onAlternativeEnter: (one) => one.parent.alternatives.length > 1 && without(one, '[]'),
    onCharacterClassEnter: ({ elements }) => elements.forEach((one) => without(one, '')),
  })
  return sites
}

/** A table of the members of something on the wire, in which one member may be anything. */
function* memberSites(node) {
  if (!calls(node, /^checkOptions$/) || !node.arguments[2].getText().endsWith('_MEMBERS')) return
  const [, given, table] = node.arguments
  const rules = table.getText()
  yield [
    table,
    `{ ...Object.fromEntries(Object.keys(${given.getText()} ?? {}).map((name) => [name, { test: () => true }])), ...${rules} }`,
    'with any other member',
  ]
  for (const { name } of constant(table).properties) {
    yield [table, `{ ...${rules}, ${name.text}: { test: () => true } }`, `with any ${name.text}`]
  }
}

/** The further mistakes that somebody could make who implements a rule anew. */
export function* mistakeSites(node) {
  if (calls(node, STEP)) yield [node, 'undefined']
  if (calls(node, /^equal$/)) yield [node, 'true']
  yield* reasons(node, ALLOWS, AND, 'true')
  yield* reasons(node, FORBIDS, OR, 'false')
  yield* faultSites(node)
  yield* positionSites(node)
  yield* patternSites(node)
  yield* memberSites(node)
}

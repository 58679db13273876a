import { html } from './html.js'

// prettier-ignore
export const STYLE = html`
:root {
  color-scheme: light dark;
  --page: #f3f4f6; --card: #fff; --text: #1a1d23; --soft: #545b68; --line: #d5d9e0;
  --accent: #1f4fc4; --on-accent: #fff; --danger: #b3261e; --note: #fff4d1;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14161a; --card: #1e2127; --text: #eceef2; --soft: #aab1bd; --line: #3d434e;
    --accent: #9db8ff; --on-accent: #10131a; --danger: #ffb0a8; --note: #3d3311;
  }
}
* { box-sizing: border-box }
body {
  margin: 0; background: var(--page); color: var(--text);
  font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
header, main, footer { max-width: 36rem; margin: 0 auto; padding: .75rem 1rem }
header, footer, small, dt { color: var(--soft) }
header p, footer p { margin: .25rem 0 }
main { padding-block: 0 }
section {
  margin-bottom: 1rem; padding: 1.25rem; overflow: hidden;
  background: var(--card); border: 1px solid var(--line); border-radius: .75rem;
}
section > :last-child { margin-bottom: 0 }
h1, h2 { margin: 0 0 .75rem; line-height: 1.25 }
h1 { font-size: 1.4rem }
h2 { font-size: 1.15rem }
a { color: var(--accent) }
small { display: block; font-size: .875rem }
code { font: .875rem ui-monospace, monospace }
dl { display: grid; grid-template-columns: 6.5rem 1fr; gap: .4rem .75rem; margin: 1rem 0 }
dd { margin: 0 }
@media (max-width: 30rem) {
  dl { display: block }
  dt { margin-top: .5rem; font-size: .875rem }
}
ul { margin: 0; padding: 0; list-style: none }
details li { padding: .5rem 0; border-top: 1px solid var(--line) }
summary { padding: .6rem 0; cursor: pointer; color: var(--accent) }
fieldset { margin: 0 0 .75rem; padding: 0; border: 0; min-width: 0 }
legend, label[for] { padding: 0; font-weight: 600 }
fieldset label { display: flex; gap: .75rem; align-items: center; padding: .5rem 0 }
input[type=checkbox], input[type=radio] { flex: none; width: 1.5rem; height: 1.5rem; margin: 0; accent-color: var(--accent) }
select, button, input[type=text] {
  min-height: 2.75rem; padding: .5rem 1rem; font: inherit; color: inherit;
  background: var(--card); border: 1px solid var(--soft); border-radius: .5rem;
}
select { margin-left: .5rem; max-width: 100% }
.fields { margin: 0 0 .5rem 2.25rem }
.option:has(input[type=radio]:not(:checked)) .fields { display: none }
.fields select, .fields input[type=text] { width: 100%; margin: 0 0 .25rem }
.limits li { margin-bottom: .5rem; font-size: .875rem }
button { font-weight: 600; cursor: pointer }
:focus-visible { outline: 3px solid var(--accent); outline-offset: 2px }
.primary { background: var(--accent); border-color: var(--accent); color: var(--on-accent) }
.danger { border-color: var(--danger); color: var(--danger) }
.link { padding: 0; border: 0; background: none; color: var(--accent); font-weight: 400; text-decoration: underline }
.buttons { display: flex; gap: .75rem; margin-top: 1rem }
.buttons button { flex: 1 }
.row { display: flex; gap: .75rem; align-items: center }
.row input { flex: 1; min-width: 0 }
.row button { white-space: nowrap }
nav.row { justify-content: space-around; margin-bottom: .75rem }
nav a, .matches a { display: block; padding: .6rem .5rem }
nav [aria-current] { color: var(--text); font-weight: 600; text-decoration: none; border-bottom: 3px solid var(--accent) }
small + form, details + form { margin-top: .75rem }
.subagents li + li { margin-top: .5rem }
.part { margin-top: 1rem; border-top: 1px solid var(--line) }
.record { margin-bottom: .5rem; padding-block: .75rem; font-size: .875rem }
.record h2, .record p, .record dl { margin: .25rem 0 }
.record time { display: inline-block; color: var(--soft); font-size: .875rem; font-weight: 400 }
.record dl { display: grid; grid-template-columns: 4.5rem 1fr; gap: 0 .5rem }
.record dt { margin: 0 }
.choice { width: 100%; margin-top: .75rem; text-align: left }
.choice small { font-weight: 400 }
.note, .error { padding: .5rem .75rem; border-radius: .5rem }
.note { background: var(--note); color: var(--text); font-size: .875rem }
.error { margin-top: 0; border: 2px solid var(--danger); color: var(--danger); font-weight: 600 }
`

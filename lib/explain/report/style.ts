/** The style sheet of the report. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f5f6f8, #14171c);
  --card: light-dark(#ffffff, #1c2027);
  --text: light-dark(#1c2128, #e2e6ec);
  --faint: light-dark(#5d6673, #98a2b0);
  --border: light-dark(#dde1e7, #323945);
  --track: light-dark(#77818f, #7f8a99);
  --blue: light-dark(#1852b5, #8db9ff);
  --green: light-dark(#13693a, #7fd6a0);
  --purple: light-dark(#7337b3, #cfaaf7);
  --red: light-dark(#b3261e, #ff9b92);
  --amber: light-dark(#8a5200, #f5c266);
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { scroll-padding-top: 4rem; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
code, pre, textarea, .outline, .number, svg text { font: 13px/1.55 var(--mono); font-variant-ligatures: none; }
code, pre { margin: 0; white-space: pre-wrap; }
a { color: var(--blue); text-decoration: none; }
a:hover { text-decoration: underline; }
p { margin: .6rem 0 0; }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 1px; }
main:focus-visible { outline: none; }

header {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; align-items: center; gap: 0 .9rem;
  padding: 0 max(1rem, 50% - 600px + 1rem); background: var(--card); border-bottom: 1px solid var(--border);
}
h1 { margin: .6rem 0; font: 600 17px var(--mono); }
nav { display: flex; flex-wrap: wrap; margin-left: auto; }
nav a { padding: .75rem .7rem .6rem; border-bottom: 3px solid transparent; color: var(--faint); }
nav a:hover { color: var(--text); text-decoration: none; }
nav a[aria-current="page"] { border-color: var(--blue); color: var(--text); }
nav .badge { margin-left: .35rem; }
main { max-width: 1200px; margin: 0 auto; padding: 1rem; }
h2, h3, h4 { display: flex; flex-wrap: wrap; align-items: baseline; gap: .2rem .5rem; margin: 0 0 .5rem; font-size: 15px; }
h2, h2 code { margin-bottom: .8rem; font-size: 20px; font-weight: 600; }
h2 code { margin: 0; }
h3 a { font-family: var(--mono); }

.card, main > div > div > div > .rows {
  margin: 0 0 .8rem; padding: .75rem 1rem; background: var(--card); border: 1px solid var(--border); border-radius: 8px;
}
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: .4rem; margin-bottom: .8rem; }
.card .bar { margin: .4rem 0 0; }
.bar p { flex: 1 1 14rem; margin: 0; }
.columns { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: .8rem; align-items: start; }
.gallery { display: flex; flex-wrap: wrap; gap: 0 .8rem; }
.gallery .card { flex: 1 1 auto; min-width: min(20rem, 100%); max-width: 100%; }
.gallery p { contain: inline-size; }
.scroll { overflow-x: auto; }
.faint { color: var(--faint); }
.good { color: var(--green); }
.bad, .point { color: var(--red); }
.nonterminal { color: var(--blue); }
.terminal { color: var(--green); }
.set { color: var(--purple); }
.decisive { color: var(--amber); }
.number { color: var(--faint); text-decoration: underline dotted; white-space: nowrap; }
.line { margin-left: auto; font-size: 13px; font-weight: 400; white-space: nowrap; }
.badge {
  padding: .05rem .5rem; border-radius: 1rem; font-size: 12px; font-weight: 500; white-space: nowrap;
  background: color-mix(in srgb, currentColor 11%, transparent);
}
.badge:not(.good, .bad) { color: var(--faint); }
.rows .badge { margin-left: .4rem; }
.rows { display: grid; grid-template-columns: auto minmax(0, 1fr) auto; gap: 0 .9rem; margin: 0; padding: 0; }
.rows > li { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; align-items: baseline; padding: .15rem 0; }
.rows > li + li { border-top: 1px solid color-mix(in srgb, var(--border) 55%, transparent); }

button, select, input[type="search"], textarea {
  padding: .3rem .7rem; background: var(--card); color: inherit; border: 1px solid var(--track); border-radius: 6px;
}
button, select, input { font: inherit; }
button, select { border-color: var(--border); background: var(--page); cursor: pointer; }
button:hover { border-color: var(--track); }
.more { margin: .4rem 0; }
input[type="search"] { flex: 0 1 24rem; min-width: 0; margin-right: .4rem; }
input[type="range"] { flex: 1 1 6rem; min-width: 0; accent-color: var(--blue); }
textarea { display: block; width: 100%; resize: vertical; }

svg { display: block; max-width: 100%; }
svg text { fill: currentColor; text-anchor: middle; white-space: pre; }
svg rect { fill: color-mix(in srgb, currentColor 9%, var(--card)); stroke: color-mix(in srgb, currentColor 65%, var(--card)); }
.parameter text { font-style: italic; }
.parameter rect { stroke-dasharray: 3 2; }
svg a:hover { text-decoration: none; }
svg a:hover rect, .decisive rect { stroke: currentColor; stroke-width: 2; }
.track { fill: none; stroke: var(--track); stroke-width: 1.4; }
.arrow { fill: var(--track); }
svg .caption { fill: var(--faint); font: 11px system-ui, sans-serif; }
.drop { stroke-width: 1; stroke-dasharray: 1 3; }
.tree { margin: .6rem auto; }
.tree .leaf { font-weight: 700; }

.conflict > h3 { flex-wrap: nowrap; }
.conflict .columns { align-items: stretch; }
.reading { padding: .6rem .8rem; border: 1px solid var(--border); border-radius: 6px; }
.example { display: flex; justify-content: space-between; gap: 1rem; align-items: baseline; }
.example a { white-space: nowrap; font-size: 13px; }
.fix { display: flex; gap: .8rem; align-items: baseline; margin-top: .8rem; padding: .5rem .8rem; border-radius: 6px; background: var(--page); }
.fix b { color: var(--green); white-space: nowrap; }

.progress { position: relative; max-height: 8rem; margin-top: .5rem; padding: .4rem .7rem; overflow: auto; background: var(--page); border-radius: 6px; }
mark { padding: .1rem 0; border-right: 2px solid; color: var(--amber); background: color-mix(in srgb, currentColor 16%, transparent); }
#action { min-height: 1.5em; }
.outline { overflow-x: auto; white-space: pre; }
.outline ul { margin: 0; padding: 0; list-style: none; }
.outline details > div { margin-left: .3rem; padding-left: .7rem; border-left: 1px solid var(--border); }
.outline summary { cursor: pointer; }
.outline summary::marker { color: var(--track); }
.outline .leaf { padding-left: 1.06em; }
.outline .faint, .outline .matched { margin-left: .7em; }
.outline details[open] > summary .faint { display: none; }

@media (max-width: 760px) {
  header { position: static; }
  header { padding: 0 .6rem; }
  header > .faint { display: none; }
  h1 { flex: 1; }
  nav { order: 1; width: 100%; justify-content: space-between; font-size: 13px; }
  nav a { padding: .5rem .1rem .4rem; }
  nav .badge { margin-left: .15rem; padding-inline: .3rem; }
  input[type="search"] { flex: 1 1 8rem; }
  main { padding: .6rem; }
  .card { padding: .6rem; }
  .columns { grid-template-columns: minmax(0, 1fr); }
  .trace { display: flex; flex-direction: column; align-items: stretch; gap: 0; }
  .trace > div { display: contents; }
  .trace > div > .card:nth-child(n + 3) { order: 1; }
}
`;

import { OUTCOMES } from "./summary.js";
import { PITCH } from "./waveform.js";

const COLOURS = `
:root { color-scheme: light dark; --page: #f4f5f7; --paper: #fff; --shade: #f4f5f7; --ink: #1b2129; --faint: #58626f;
  --rule: #d8dce2; --link: #0b57c2; --bus: #e9f0fb; --good: #12662f; --good-bg: #e1f5e6; --bad: #b3171f;
  --bad-bg: #fde9e9; --open: #7a4d00; --open-bg: #fff1cc; --mono: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #0f1318; --paper: #181d24; --shade: #20262f; --ink: #e2e7ee; --faint: #9ca7b5; --rule: #353d49;
    --link: #80b6ff; --bus: #223047; --good: #73dc95; --good-bg: #15321f; --bad: #ff9a9a; --bad-bg: #411d20;
    --open: #f3c65f; --open-bg: #3a2e10 }
}`;

const LAYOUT = `
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 14px/1.5 system-ui, sans-serif; overflow-wrap: break-word }
main { max-width: 1180px; margin: auto; padding: 16px }
h1 { margin: 0; font-size: 14px; color: var(--faint) }
h2 { margin: 0; font-size: 20px; min-width: 0 }
h3 { margin: 20px 0 6px; font-size: 15px }
p, ul, dl, figure, details { margin: 10px 0 }
ul { padding-left: 20px }
a { color: var(--link) }
code, pre, .values, .names, svg text { font: 12px/1.6 var(--mono) }
pre { margin: 0 }
summary { cursor: pointer }
summary > div { display: inline }
section { margin: 12px 0 20px; padding: 18px 20px; background: var(--paper); border: 1px solid var(--rule); border-radius: 8px }
header { display: flex; flex-wrap: wrap; gap: 4px 14px; align-items: baseline }
header > a { margin-left: auto }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 2px 14px; align-items: baseline }
dd { margin: 0 }
dt, th, figcaption, figure summary, .faint { color: var(--faint) }
.place { margin-right: 4px; font-size: 12px; color: var(--faint) }
.guess { display: inline-block; margin-right: 4px }
.scroll { overflow-x: auto }
table { border-collapse: collapse }
th { text-align: left; font-size: 12px; font-weight: 600 }
th, td { padding: 5px 14px 5px 0; vertical-align: baseline; border-bottom: 1px solid var(--rule) }
td details { margin: 0 }
.list { width: 100%; margin-top: 6px }
.list th::first-letter { text-transform: uppercase }
.list td { overflow-wrap: anywhere; min-width: 9em }
.list td:first-child { width: 1%; white-space: nowrap; min-width: 7.5em }
.list td:nth-child(2) { min-width: 14em }
#summary td:nth-child(2) { overflow-wrap: break-word }
#summary td:last-child { white-space: nowrap; min-width: 0 }
.values { white-space: nowrap }
.values td { padding-block: 2px }
.badge { padding: 1px 8px; border-radius: 10px; border: 1px solid; font-size: 12px; font-weight: 600; white-space: nowrap;
  color: var(--faint) }
h2 .badge { margin-right: 4px; font-size: 15px; border-radius: 14px; vertical-align: 2px }
.proved { color: var(--good); background: var(--good-bg) }
.failed, .error { color: var(--bad); background: var(--bad-bg) }
.unknown, .unsupported { color: var(--open); background: var(--open-bg) }
.filter { display: flex; flex-wrap: wrap; gap: 6px; margin: 12px 0 }
.filter label { padding: 3px 12px 3px 4px; border: 1px solid var(--rule); border-radius: 16px; cursor: pointer }
.filter label:has(:checked) { border-color: var(--link); background: var(--bus) }
.filter input { margin-right: 6px; vertical-align: -1px }
article { margin: 22px 0; padding-left: 14px; border-left: 3px solid var(--bad) }
article h3 { margin-top: 0; color: var(--bad) }
.region, .problem { margin: 12px 0; padding: 10px 12px; border-radius: 6px; background: var(--shade) }
.region { background: var(--good-bg) }
.region pre, .problem { white-space: pre-wrap }
.region pre { margin-top: 4px; user-select: all }
.source { margin: 10px 0; border: 1px solid var(--rule); border-radius: 6px; overflow: hidden }
.source > :first-child { padding: 3px 10px; font-size: 12px; color: var(--faint); background: var(--shade) }
.source pre { width: max-content; min-width: 100%; padding: 4px 0 }
.source pre > * { display: block; padding-right: 10px }
.option { padding-left: 10px }
mark { color: inherit; background: var(--open-bg) }
.gutter { display: inline-block; width: 8ch; margin-right: 2ch; text-align: right; color: var(--faint); user-select: none }
.diagram :is(th, td) { padding: 2px 8px; min-width: 36px; text-align: center; border: 2px solid var(--paper) }
.stage { background: var(--bus) }
.stale { color: var(--bad); background: var(--bad-bg); font-weight: 700; outline: 1px solid; outline-offset: -2px }`;

/** The classes s1 to s7 are those of WaveDrom's bricks. Scrolling from the right shows the failing cycle first. */
const WAVEFORMS = `
.bricks { position: absolute; width: 0; height: 0 }
.wave { display: flex }
.from-end .scroll { direction: rtl }
.wave svg { display: block; direction: ltr }
.names { flex: none; max-width: 40%; padding-right: 10px; text-align: right }
.names div { line-height: ${PITCH}px; white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
.names :first-child { color: var(--faint) }
figcaption ul { margin: 4px 0; padding: 0; list-style: none }
svg text { fill: var(--ink) }
.s1 { fill: none; stroke: var(--ink) }
.s2 { fill: none; stroke: var(--faint); stroke-width: 0.5 }
.s5, .s6, .s7 { fill: var(--link); fill-opacity: 0.1 }
.gap { fill: var(--paper); stroke: var(--faint); stroke-dasharray: 2 3 }
.high { fill: var(--ink); fill-opacity: 0.13 }
.grid { stroke: var(--rule) }
.failing { fill: var(--bad-bg); stroke: var(--bad) }
svg .tick { fill: var(--faint) }
svg .fails { fill: var(--bad); font: 700 11px system-ui, sans-serif }
.sampled { fill: none; stroke: var(--open); stroke-width: 2 }
.sampled line { stroke-dasharray: 4 3 }
svg .pointer { fill: var(--open); stroke: none }`;

const MEDIA = `
@media screen and (max-width: 640px) {
  main { padding: 8px }
  section { padding: 12px }
  article { padding-left: 8px }
  .list:has(.badge) thead { display: none }
  .list:has(.badge) tr { display: flex; flex-wrap: wrap; gap: 2px 10px; padding: 6px 0; border-top: 1px solid var(--rule) }
  .list:has(.badge) tr td { width: auto; min-width: 0; padding: 0; border: 0 }
  .list:has(.badge) tr td:nth-child(3) { width: 100% }
}
@media print {
  body { background: none; font-size: 12px; print-color-adjust: exact }
  main { padding: 0 }
  section { padding: 12px 0 0; border-width: 1px 0 0; border-radius: 0 }
  header > a, figure details { display: none }
  tr, figure, .source, .region { break-inside: avoid }
  header, h3 { break-after: avoid }
  .scroll { overflow: visible; min-width: 0 }
  .source pre { width: auto; white-space: pre-wrap }
  .wave { zoom: var(--print-scale) }
}`;

const FILTERS = ["attention", ...OUTCOMES]
  .map((key) => `\nmain:has(#show-${key}:checked) .task:not(.is-${key}) { display: none }`)
  .join("");

export const STYLE_SHEET = COLOURS + LAYOUT + WAVEFORMS + MEDIA + FILTERS;

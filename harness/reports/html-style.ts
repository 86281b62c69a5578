export const STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f7f7f5, #15171a);
  --card: light-dark(#ffffff, #1e2125);
  --ink: light-dark(#1c2024, #e8eaed);
  --quiet: light-dark(#5d656e, #9ba4ae);
  --line: light-dark(#e2e4e6, #30353b);
}
.pass { --tone: light-dark(#17703c, #62d391); }
.undecidable { --tone: light-dark(#8a5600, #f2bf5a); }
.fail { --tone: light-dark(#bd2020, #ff8f87); }
.skip { --tone: var(--quiet); }
* { box-sizing: border-box; --wash: color-mix(in srgb, var(--tone) 13%, var(--card)); }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.45 system-ui, sans-serif; }
main { max-width: 86rem; margin: auto; padding: 2.5rem clamp(1rem, 3vw, 2.5rem) 5rem; }
h1 { margin: .2rem 0 1.5rem; font-size: 1.9rem; line-height: 1.2; letter-spacing: -.02em; }
h2 { margin: 2.2rem 0 .7rem; font-size: 1.15rem; }
h3 { margin: 1.7rem 0 .5rem; font-size: 1rem; }
p { margin: .3rem 0; }
code, pre { font: 12.5px/1.5 ui-monospace, monospace; }
pre { margin: .5rem 0; padding: .7rem .9rem; border-radius: 8px; background: var(--page); }
pre, .reason, .finding p { white-space: pre-wrap; overflow-wrap: anywhere; }
.quiet { color: var(--quiet); font-size: .87rem; font-weight: 400; }
.badge { padding: .12rem .6rem; border-radius: 1rem; background: var(--wash); color: var(--tone); font-size: .87rem; font-weight: 600; }

.totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); gap: .9rem; margin: 0; padding: 0; }
.totals li { display: flex; flex-wrap: wrap; align-items: center; align-content: start; gap: .2rem .7rem; padding: .9rem 1.1rem; }
.totals li, main table { border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
.totals strong { font-size: 1.9rem; font-variant-numeric: tabular-nums; }
.totals .quiet { flex-basis: 100%; }

table { width: 100%; border-spacing: 0; }
th, td { padding: .45rem .9rem; text-align: start; }
th { font-weight: 600; }
tr + tr > *, thead + tbody tr > * { border-top: 1px solid var(--line); }
thead th { color: var(--quiet); font-size: .8rem; vertical-align: bottom; }
.targets th { white-space: nowrap; }
.bar { display: flex; gap: 2px; width: clamp(3rem, 14vw, 12rem); height: 8px; }
.bar i { min-width: 4px; border-radius: 3px; background: var(--tone); }
.bar .skip { opacity: .35; }

.heading { display: flex; flex-wrap: wrap; align-items: baseline; justify-content: space-between; }
body:has(#notable:checked) .plain { display: none; }
.grid thead th { position: sticky; top: 0; border-radius: 10px; background: var(--card); }
.grid tbody tr:hover { background: var(--page); }
.grid th .quiet { display: block; }
.grid .cell { width: 4.6rem; padding-inline: .25rem; text-align: center; }
button { border: 0; border-radius: 7px; font: inherit; cursor: pointer; }
button:hover, button:focus-visible { outline: 2px solid var(--tone, var(--quiet)); outline-offset: 1px; }
.cell button { width: 2.6rem; height: 1.9rem; background: var(--wash); color: var(--tone); font-weight: 700; }
.cell .fail { background: var(--tone); color: var(--card); }
.cell .undecidable { border: 1.5px solid var(--tone); }
.cell .skip { border: 1px dashed var(--line); background: none; }
@media (max-width: 70rem) { .answer { display: none; } }

[popover] { inset: 0 0 0 auto; width: min(48rem, 100%); height: 100%; padding: 1.5rem 1.8rem 3rem; border: 0; background: var(--card); color: inherit; }
[popover]::backdrop { background: rgb(0 0 0 / .4); }
[popover] h2 { margin: .8rem 0 0; font-size: 1.35rem; }
[popover] table { margin-top: 1rem; }
[popover] tr > :first-child { padding-left: 0; }
.close { position: sticky; top: 0; float: right; padding: .3rem .9rem; background: var(--page); color: inherit; }
.reason { margin-top: .9rem; padding: .6rem .9rem; border-left: 3px solid var(--tone); background: var(--wash); }
.wrong { color: var(--tone); }
.finding + .finding { margin-top: 1.2rem; }
summary { cursor: pointer; }
figure { margin: .7rem 0; }
img { max-width: 100%; border: 1px solid var(--line); border-radius: 8px; }
`;

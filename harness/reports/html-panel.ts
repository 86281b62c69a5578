import type { Finding } from '../../host/protocol/doctor-report.ts';
import type { ScenarioResult, Step, Transcript } from '../result.ts';
import { isWrong } from './answers.ts';
import { type Markup, markup } from './markup.ts';
import { describeDuration, VERDICTS, verdictOf } from './report.ts';

/** Everything that is known about one cell, as a popover. */
export function resultPanel(result: ScenarioResult, id: string): Markup {
  const { scenario, target, title, reason, steps, findings, transcript, screenshots = [] } = result;
  const verdict = verdictOf(result);
  const replies = steps.filter(({ reply }) => reply !== undefined);
  return markup`<section popover id="${id}" aria-label="${scenario} on ${target}">
<button type="button" class="close" popovertarget="${id}" popovertargetaction="hide" autofocus>Close</button>
<p class="${verdict}"><span class="badge">${VERDICTS[verdict].mark} ${VERDICTS[verdict].label}</span>
<span class="quiet">${target} · ${describeDuration(result.durationMs)}</span></p>
<h2>${scenario}</h2>
<p>${title}</p>
${reason && markup`<p class="reason ${verdict}">${reason}</p>`}
${steps.length > 0 && stepTable(steps)}
${screenshots.length > 0 && markup`<h3>What the user saw</h3>${screenshots.map(figure)}`}
${transcript && gpgSection(transcript)}
${findings && doctorSection(findings)}
${replies.length > 0 && markup`<h3>The host's replies</h3>${replies.map(replySection)}`}
</section>\n`;
}

function stepTable(steps: Step[]): Markup {
  const rows = steps.map(
    (step) => markup`<tr class="${isWrong(step) ? 'fail wrong' : 'pass'}"><th scope="row">${step.name}</th>
<td><code>${step.expected}</code></td><td><code>${step.actual || 'nothing'}</code></td></tr>`,
  );
  return markup`<table><thead><tr><th>Step</th><th>Expected</th><th>Got</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function figure({ caption, png }: { caption: string; png: string }): Markup {
  return markup`<figure><img src="data:image/png;base64,${png}" alt="${caption}">
<figcaption class="quiet">${caption}</figcaption></figure>`;
}

function gpgSection({ exitCode, status, stderr }: Transcript): Markup {
  const ending = exitCode === null ? 'it had to be stopped' : `exit status ${exitCode}`;
  return markup`<h3>gpg's transcript <span class="quiet">${ending}</span></h3>
<pre>${status.join('\n') || 'No status line.'}</pre>${stderr.trim() && markup`<pre>${stderr.trimEnd()}</pre>`}`;
}

function replySection({ name, reply }: Step, index: number): Markup {
  return markup`<details${index === 0 && ' open'}><summary>${name}</summary>
<pre>${JSON.stringify(reply, null, 2)}</pre></details>`;
}

function doctorSection(findings: Finding[]): Markup {
  const cards = findings.map(
    ({ cause, severity, message, fix }) => markup`<div class="finding">
<p><code>${cause}</code> <span class="quiet">${severity}</span></p><p>${message}</p><pre>${fix}</pre></div>`,
  );
  return markup`<h3>The doctor's findings</h3>${cards.length > 0 ? cards : markup`<p class="quiet">Nothing.</p>`}`;
}

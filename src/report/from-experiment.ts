// The report of what is open in the page.
import type { Evidence } from '../evidence/evidence.ts';
import { evidenceOfExcerpts, takeOriginals } from '../evidence/excerpts.ts';
import { denoiseGroupOnward, denoiseStretch, groupOf } from '../experiment/denoising.ts';
import { recordingEvidence } from '../experiment/evidence.ts';
import { signalsOf, type Experiment } from '../experiment/experiment.ts';
import { leadPlanOf } from '../experiment/lead-plan.ts';
import type { MethodConfig } from '../experiment/setup.ts';
import type { OnProgress } from '../signal/progress.ts';
import { isEcgLead } from '../sources/recordings.ts';
import {
  emptyPart,
  fillPart,
  recordingNotes,
  type LeadPart,
  type NoiseOverTime,
  type ReportContents,
} from './contents.ts';
import { planReport, type PlanOptions, type ReportPlan } from './plan.ts';
import { NoiseSurvey } from './survey.ts';

export interface ReportRequest extends Omit<PlanOptions, 'startSeconds'> {
  config: MethodConfig;
  title: string;
  /** The method and its settings, in words. */
  method: string;
}

/** Of the progress bar, where the whole recording is surveyed too. */
const SHOWN_SHARE = 0.1;

/** The experiment as seen on each of the plan's leads. */
function onEachLead(experiment: Experiment, { leads }: ReportPlan): Experiment[] {
  return leads.map((lead) => ({ ...experiment, lead: experiment.recording.leads.indexOf(lead) }));
}

async function denoiseShown(
  experiment: Experiment,
  config: MethodConfig,
  plan: ReportPlan,
  signal: AbortSignal,
): Promise<{ part: LeadPart; hasBand: boolean }> {
  const signals = signalsOf(experiment);
  const part = emptyPart(signals.lead, plan.span);
  if (part.input.length === 0) return { part, hasBand: false };
  const stretch = { startSample: part.startSample, endSample: part.startSample + part.input.length };
  const { samples, doubt, errorBand } = await denoiseStretch(experiment, config, stretch, signal);
  fillPart(part, { ...stretch, input: signals.input(stretch), denoised: samples, doubt });
  if (experiment.noise) part.clean = signals.clean(stretch);
  return { part, hasBand: errorBand !== undefined };
}

async function surveyNoise(
  experiment: Experiment,
  config: MethodConfig,
  plan: ReportPlan,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<NoiseOverTime> {
  const survey = new NoiseSurvey(plan);
  const onLeads = onEachLead(experiment, plan);
  const done = new Set<number>();
  for (const [first, onLead] of onLeads.entries()) {
    if (done.has(first)) continue;
    const group = await groupOf(onLead, config, signal);
    // -1 for a lead that the report leaves out.
    const indices = group.map((position) => onLeads.findIndex(({ lead }) => lead === position));
    const shownIndices = indices.filter((index) => index >= 0);
    for await (const blocks of denoiseGroupOnward(onLead, config, 0, signal)) {
      const { startSample, samples } = blocks[0];
      const stretch = { startSample, endSample: startSample + samples.length };
      for (const index of shownIndices) {
        const { samples: denoised, doubt } = blocks[indices.indexOf(index)];
        survey.add(index, { startSample, input: signalsOf(onLeads[index]).input(stretch), denoised, doubt });
      }
      const share = stretch.endSample / plan.leads[first].samples.length;
      onProgress((done.size + share * shownIndices.length) / onLeads.length);
    }
    for (const index of shownIndices) done.add(index);
  }
  return survey.result();
}

/** Added noise is scaled to the view, so it is measured just where it is shown. */
async function evidenceOfShown(parts: LeadPart[], { span, isWhole }: ReportPlan): Promise<Evidence[]> {
  const filled = parts.filter(({ input }) => input.length > 0);
  // The clean traces say which leads are one heart, as they do for denoising.
  const excerpts = takeOriginals(filled.map(({ lead, clean, input }) => ({ ...lead, samples: clean ?? input })));
  for (const { leads, stretch } of excerpts) {
    for (const lead of leads)
      lead.original = filled[lead.position].input.subarray(stretch.startSample, stretch.endSample);
  }
  const evidence = await evidenceOfExcerpts(excerpts, (position, { startSample, endSample }) =>
    filled[position].denoised.subarray(startSample, endSample),
  );
  return evidence.map((each) => ({
    ...each,
    startSeconds: span.startSeconds + each.startSeconds,
    endSeconds: span.startSeconds + each.endSeconds,
    isWholeRecording: isWhole && each.isWholeRecording,
  }));
}

async function notesOf(experiment: Experiment, config: MethodConfig, signal: AbortSignal): Promise<string[]> {
  const isTogether = config.together && (await experiment.foreground.prepare(config, signal)).takesLeadsTogether;
  return [
    ...recordingNotes(experiment.recording),
    ...(isTogether ? (await leadPlanOf(experiment)).notes : []),
    ...(experiment.noise ? ['“Before” is the trace with the added noise.'] : []),
  ];
}

export async function gatherContents(
  experiment: Experiment,
  { config, title, method, ...scale }: ReportRequest,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<ReportContents> {
  const { recording, span } = experiment;
  const plan = planReport(recording.leads.filter(isEcgLead), { ...scale, startSeconds: span.startSeconds });
  // Added noise is much the same throughout, so its course over time would say nothing.
  const isSurveyed = plan.hasOverview && !experiment.noise;
  const shownShare = isSurveyed ? SHOWN_SHARE : 1;

  const shown = [];
  for (const onLead of onEachLead(experiment, plan)) {
    shown.push(await denoiseShown(onLead, config, plan, signal));
    onProgress((shownShare * shown.length) / plan.leads.length);
  }
  const parts = shown.map(({ part }) => part);
  const evidence = await (experiment.noise
    ? evidenceOfShown(parts, plan)
    : recordingEvidence(experiment, config, signal));
  const onSurveyed = (share: number): void => onProgress(shownShare + (1 - shownShare) * share);
  return {
    title,
    method,
    plan,
    shown: parts,
    marksDoubt: shown.some(({ hasBand }) => hasBand),
    noise: isSurveyed ? await surveyNoise(experiment, config, plan, signal, onSurveyed) : undefined,
    evidence,
    notes: await notesOf(experiment, config, signal),
  };
}

export async function exportReport(...request: Parameters<typeof gatherContents>): Promise<Blob> {
  const [contents, { renderReport }, { siteFonts }] = await Promise.all([
    gatherContents(...request),
    import('./report.ts'),
    import('./site-fonts.ts'),
  ]);
  return new Blob([await renderReport(contents, siteFonts)], { type: 'application/pdf' });
}

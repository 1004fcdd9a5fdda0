// The report of `ecg-lab denoise --report`. The leads are denoised in place, so it takes what it needs as spans go by.
import { createRequire } from 'node:module';
import type { Evidence } from '../evidence/evidence.ts';
import { type LeadPlan, planLeads } from '../methods/together/plan.ts';
import { emptyPart, fillPart, recordingNotes, type LeadPart } from '../report/contents.ts';
import type { FontSource } from '../report/fonts.ts';
import { planReport, type ReportPlan } from '../report/plan.ts';
import { renderReport } from '../report/report.ts';
import { NoiseSurvey } from '../report/survey.ts';
import type { Lead, Recording } from '../signal/recording.ts';
import { isEcgLead } from '../sources/recordings.ts';
import type { DenoisedSpan } from './denoise-leads.ts';
import { readBytes } from './disk.ts';

const FONT_FILES = {
  regular: '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf',
  bold: '@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf',
  fallback: '@fontsource/unifontex/files/unifontex-latin-400-normal.woff',
};

export const diskFonts: FontSource = (name) => readBytes(createRequire(import.meta.url).resolve(FONT_FILES[name]));

export class ReportDraft {
  private readonly recording: Recording;
  private readonly ecg: Lead[];
  private readonly plan: ReportPlan;
  private readonly shown: LeadPart[];
  private readonly survey: NoiseSurvey | null;
  private readonly together: LeadPlan | null;
  private marksDoubt = false;

  /** Before any lead is denoised. */
  constructor(recording: Recording, isTogether: boolean) {
    const usable = recording.leads.filter(isEcgLead);
    this.recording = recording;
    this.ecg = recording.leads.filter(({ isEcg }) => isEcg);
    this.plan = planReport(usable);
    this.shown = this.plan.leads.map((lead) => emptyPart(lead, this.plan.span));
    this.survey = this.plan.hasOverview ? new NoiseSurvey(this.plan) : null;
    this.together = isTogether && usable.length > 1 ? planLeads(usable) : null;
  }

  add(span: DenoisedSpan): void {
    const index = this.shown.findIndex(({ lead }) => lead === this.ecg[span.lead]);
    if (index < 0) return;
    fillPart(this.shown[index], span);
    this.survey?.add(index, span);
    this.marksDoubt ||= span.errorBand !== undefined;
  }

  render(method: string, evidence: Evidence[]): Promise<Uint8Array> {
    const { recording, plan, shown, marksDoubt, together } = this;
    const contents = {
      title: recording.name,
      method: together?.groups.some(({ length }) => length > 1) ? `${method} (leads together)` : method,
      noise: this.survey?.result(),
      notes: [...recordingNotes(recording), ...(together?.notes ?? [])],
    };
    return renderReport({ ...contents, plan, shown, marksDoubt, evidence }, diskFonts);
  }
}

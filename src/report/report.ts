// The PDF report, which the page and the command line share: the traces, the evidence, and the noise over time.
import { formatDuration } from '../signal/duration.ts';
import { countOf } from '../signal/text.ts';
import { cellsOf } from './cells.ts';
import { spanOf, type ReportContents } from './contents.ts';
import { joinFacts, type Drawing } from './drawing.ts';
import { evidenceSections } from './evidence-section.ts';
import type { FontSource } from './fonts.ts';
import { overviewSection } from './overview-section.ts';
import { drawPages } from './pages.ts';
import { renderPdf } from './pdf.ts';
import { chooseScale, describeScale } from './scale.ts';
import { pairSection, traceSections } from './trace-sections.ts';

function notesOf({ notes, plan, marksDoubt }: ReportContents): string[] {
  const omitted = plan.omittedLeads.length;
  return [
    ...notes,
    omitted > 0 && `A report holds ${plan.leads.length} leads, so it leaves out ${countOf(omitted, 'more lead')}.`,
    !marksDoubt && 'This method cannot tell where its result is doubtful, so nothing is shaded.',
  ].filter((note) => note !== false);
}

export function drawReport(contents: ReportContents): Drawing[] {
  const { title, method, plan, shown, noise, evidence } = contents;
  const results = shown.map((part) => cellsOf(part, spanOf(part), '', plan.mmPerSecond).result);
  const scale = chooseScale(results, plan);

  const measured = evidenceSections(evidence, notesOf(contents));
  const overview = noise ? [overviewSection(noise, contents)] : [];
  const worst = (noise?.worst ?? []).map((part, index) =>
    pairSection(`Worst stretch ${index + 1}`, part, spanOf(part), scale),
  );
  // Whatever comes last must be able to fill a page by itself, which a lead or two of overview cannot.
  const rest = worst.length > 0 ? [...measured, ...overview, ...worst] : [...overview, ...measured];

  const rates = [...new Set(plan.leads.map(({ rateHz }) => Number(rateHz.toFixed(1))))];
  const leadCount = plan.leads.length + plan.omittedLeads.length;
  const recording = joinFacts(countOf(leadCount, 'lead'), formatDuration(plan.recordSeconds), `${rates.join(', ')} Hz`);
  return drawPages([...traceSections(contents, scale), ...rest], {
    title,
    method,
    recording,
    scale: describeScale(scale),
  });
}

export function renderReport(contents: ReportContents, fonts: FontSource): Promise<Uint8Array<ArrayBuffer>> {
  return renderPdf(drawReport(contents), contents.title, fonts);
}

// Philips Sierra ECG XML, versions 1.03 and 1.04.

import { InputError } from '../../signal/errors.ts';
import type { Lead } from '../../signal/recording.ts';
import type { Contents, SourceFile } from '../format.ts';
import { TWELVE_LEADS } from '../lead-names.ts';
import { checkChannelCount } from '../limits.ts';
import { channelOf, numbersIn } from '../numbers.ts';
import { wrongLength } from '../warnings.ts';
import { first, parseXml, type XmlElement } from './element.ts';
import { parseBase64, parseList, positive, toNumber } from './values.ts';
import { decodeXli } from './xli.ts';

export function read(file: SourceFile): Contents {
  const root = parseXml(file);
  const waveforms = first(root, 'waveforms/parsedwaveforms');
  if (!waveforms?.text) throw new InputError('The Philips file holds no waveforms. Export it with them.');
  // Version 1.04 describes the waveforms where they stand; 1.03 only says how they were acquired.
  const { attributes } = waveforms;
  const acquired = (name: string): string | undefined =>
    first(root, `dataacquisition/signalcharacteristics/${name}`)?.text;
  const rateHz = positive(attributes.samplespersecond ?? acquired('samplingrate'), 'a sampling rate');
  const microvolts = positive(
    attributes.resolution ?? acquired('resolution') ?? acquired('signalresolution'),
    'the size of a count',
  );

  const labels = attributes.leadlabels?.match(/\S+/g);
  const leadCount =
    toNumber(attributes.numberofleads) || labels?.length || toNumber(acquired('numberchannelsvalid')) || 12;
  checkChannelCount(leadCount);
  const isStandard = /^(STD|10-WIRE|MASON)/i.test(acquired('acquisitiontype') ?? 'STD');
  const names = labels ?? (isStandard ? TWELVE_LEADS : []);

  const counts = decode(waveforms, leadCount);
  if (leadCount >= 6 && names.slice(0, 6).join() === TWELVE_LEADS.slice(0, 6).join()) restoreLimbLeads(counts);
  const leads = counts.map((values, index): Lead => {
    const samples = Float32Array.from(values, (count) => (count * microvolts) / 1000);
    return { name: names[index] ?? `ECG ${index + 1}`, isEcg: true, rateHz, unit: 'mV', samples };
  });

  const warnings: string[] = [];
  const stated = Math.round((toNumber(attributes.durationperchannel) * rateHz) / 1000);
  const odd = counts.find(({ length }) => length !== stated);
  if (stated && odd) warnings.push(wrongLength(odd.length, stated));
  return { format: 'Philips Sierra', leads, annotations: [], warnings };
}

function decode({ attributes, text }: XmlElement, leadCount: number): Int16Array[] {
  const isFlaggedPlain = attributes.compressflag?.toLowerCase() === 'false';
  const compression = isFlaggedPlain ? '' : (attributes.compression ?? attributes.compressmethod ?? '');
  if (compression.toUpperCase() === 'XLI') return decodeXli(parseBase64(text), leadCount);
  if (!/^(|none|uncompressed)$/i.test(compression))
    throw new InputError('The Philips file uses a compression other than XLI.');

  const isPlainText = attributes.dataencoding?.toLowerCase() === 'plain';
  const values = Int16Array.from(isPlainText ? parseList(text) : channelOf(numbersIn(parseBase64(text), 'i2'), 0, 1));
  const length = values.length / leadCount;
  if (!Number.isInteger(length)) throw new InputError('The waveforms in the Philips file are cut short.');
  return Array.from({ length: leadCount }, (_, lead) => values.subarray(lead * length, (lead + 1) * length));
}

/** III, aVR, aVL and aVF are stored as what I and II leave unexplained, unless a converter has already restored them. */
function restoreLimbLeads([one, two, three, aVR, aVL, aVF]: Int16Array[]): void {
  const asResidual = three.reduce((sum, value) => sum + Math.abs(value), 0);
  const asLead = three.reduce((sum, value, index) => sum + Math.abs(two[index] - one[index] - value), 0);
  if (asLead < asResidual / 4) return;
  for (let index = 0; index < one.length; index++) {
    three[index] = two[index] - one[index] - three[index];
    aVR[index] = -((one[index] + two[index]) >> 1) - aVR[index];
    aVL[index] = ((one[index] - three[index]) >> 1) - aVL[index];
    aVF[index] = ((two[index] + three[index]) >> 1) - aVF[index];
  }
}

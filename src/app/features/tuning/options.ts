// What the user has chosen to train, and the request that follows from it and from the Lab's state.
import { create } from 'zustand';
import type { Interval, Setup } from '../../../experiment/setup.ts';
import type { NoiseSource, SignalSource } from '../../../experiment/tuning/data.ts';
import type { TuningSpec } from '../../../experiment/tuning/run.ts';
import { isNetworkMethod, type Network } from '../../../methods/networks/network.ts';
import { METHODS, NETWORKS } from '../../../methods/registry.ts';
import { InputError } from '../../../signal/errors.ts';
import { countOf } from '../../../signal/text.ts';
import type { RecordRef } from '../../../sources/recordings.ts';
import { defaultSettings, type FineTuneSettings } from '../../../training/fine-tune/settings.ts';
import { currentSetup, useLab, useRecord } from '../../state/lab.ts';
import { findUpload } from '../../state/open-record.ts';
import { keyOf } from '../../state/use-request.ts';
import { nameOfNoise } from '../../ui/noise-names.ts';
import { freeName, useLibrary } from '../models/library.ts';

export type MarkKind = 'clean' | 'noise';

export interface TuningOptions {
  /** The id of a network or of a tuned model. Null follows the Lab's method. */
  base: string | null;
  fromScratch: boolean;
  signal: 'open' | 'stretch' | 'several';
  /** The ids of records to use besides the open one. */
  others: string[];
  noise: NoiseSource['kind'];
  /** `rateText` is there only for a file that states no rate. */
  noiseFile: { name: string; record: RecordRef; rateText?: string } | null;
  /** By `markKey`, since a mark belongs to one lead of one recording. */
  marks: Record<string, Interval>;
  /** Only those that the user has moved. */
  settings: Partial<FineTuneSettings>;
}

export interface TuningRequest {
  spec: TuningSpec;
  sources: SignalSource[];
  noise: NoiseSource;
  unit: string | null;
}

export const DEFAULT_TUNING: TuningOptions = {
  base: null,
  fromScratch: false,
  signal: 'open',
  others: [],
  noise: 'lab',
  noiseFile: null,
  marks: {},
  settings: {},
};

export const useTuningOptions = create<TuningOptions>(() => DEFAULT_TUNING);

export function markKey(kind: MarkKind, { record, lead }: Setup): string {
  return keyOf(kind, record, lead);
}

export function setMark(kind: MarkKind, setup: Setup, interval: Interval): void {
  useTuningOptions.setState(({ marks }) => ({ marks: { ...marks, [markKey(kind, setup)]: interval } }));
}

/** What training starts from. A classical method has no weights, so the flagship stands in for it. */
export function baseOf({ base }: TuningOptions): { id: string; name: string; network: Network; file?: Blob } {
  const { method: methodId, settings } = useLab.getState();
  const tuned = useLibrary.getState().models.find(({ id }) => id === (base ?? methodId));
  const method = METHODS.find(({ id }) => id === methodId);
  const inLab = method && isNetworkMethod(method) ? method.networkFor(settings).id : undefined;
  const network = NETWORKS.find(({ id }) => id === (tuned?.networkId ?? base ?? inLab)) ?? NETWORKS[0];
  return { id: network.id, name: network.name, ...tuned, network };
}

export function settingsOf(options: TuningOptions): FineTuneSettings {
  const settings = {
    ...defaultSettings(baseOf(options).network, useLab.getState().snrDb, options.fromScratch),
    ...options.settings,
  };
  return options.fromScratch ? { ...settings, frozenLayers: 0 } : settings;
}

function marked(options: TuningOptions, kind: MarkKind, setup: Setup): Required<SignalSource> {
  const interval = options.marks[markKey(kind, setup)];
  if (!interval) throw new InputError(`Mark the stretch that is ${kind === 'clean' ? 'clean' : 'noise only'} first.`);
  return { record: setup.record, lead: setup.lead, interval };
}

function sourcesOf(options: TuningOptions, setup: Setup): SignalSource[] {
  if (options.signal === 'stretch') return [marked(options, 'clean', setup)];
  const others = options.signal === 'several' ? options.others.filter((id) => id !== setup.record.id) : [];
  return [{ record: setup.record, lead: setup.lead }, ...others.map((id) => ({ record: findUpload(id) ?? { id } }))];
}

function noiseOf(options: TuningOptions, setup: Setup): NoiseSource {
  if (options.noise === 'lab')
    return { kind: 'lab', weights: useLab.getState().noise, fromPhysionet: useLab.getState().realNoise };
  if (options.noise === 'stretch') return { kind: 'stretch', ...marked(options, 'noise', setup) };
  if (!options.noiseFile) throw new InputError('Choose a noise recording first.');
  const { record, rateText = '' } = options.noiseFile;
  return { kind: 'file', record, rateHz: Number(rateText.replace(',', '.')) };
}

export function requestOf(options: TuningOptions): TuningRequest {
  const [setup, { open }] = [currentSetup(), useRecord.getState()];
  if (!setup || !open) throw new InputError('Open a recording first.');
  const { network, file } = baseOf(options);
  const [sources, noise] = [sourcesOf(options, setup), noiseOf(options, setup)];

  // An upload's name may be a patient's, and this name is stored.
  const recordName = setup.record.files ? 'your recording' : open.info.name;
  const signalName = sources.length > 1 ? countOf(sources.length, 'record') : recordName;
  const noiseName = noise.kind === 'lab' ? nameOfNoise(noise.weights).toLowerCase() : 'your noise';
  const name = freeName(`${network.name} for ${signalName}, ${noiseName}`.slice(0, 120));
  const start = options.fromScratch ? 'scratch' : (file ?? 'shipped');
  const spec = { name, networkId: network.id, start, settings: settingsOf(options) } as const;
  return { spec, sources, noise, unit: open.info.leads[setup.lead].unit };
}

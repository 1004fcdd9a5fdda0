// Whether a method is given the other leads of the open recording, and the words for that.
import type { MethodConfig, Setup } from '../../experiment/setup.ts';
import { countOf } from '../../signal/text.ts';
import { useRecord } from './lab.ts';
import { type ListedMethod, useMethods } from './methods.ts';
import { keyOf, useRequest } from './use-request.ts';
import { labWorker } from './workers.ts';

/** A model that was tuned from the flagship takes one lead at a time too. */
export function takesLeadsTogether(method: ListedMethod | undefined): boolean {
  return method?.family === 'flagship';
}

export function useHasSeveralLeads(): boolean {
  return useRecord(({ open }) => (open?.info.leads.filter(({ isEcg }) => isEcg).length ?? 0) > 1);
}

export interface Company {
  /** How many other leads the one on show is denoised with. */
  otherCount: number;
  /** Which leads are kept apart, and why. */
  notes: string[];
}

/** Undefined where the method sees each lead alone, and until the worker has answered. */
export function useCompany(setup: Setup | null, config: MethodConfig | undefined): Company | undefined {
  const method = useMethods(({ methods }) => methods.find(({ id }) => id === config?.methodId));
  const isTogether = useHasSeveralLeads() && config?.together && takesLeadsTogether(method);
  const { value } = useRequest(setup && isTogether ? keyOf(setup.record) : null, () =>
    labWorker.service('leadPlan').leadPlanOf({ ...setup!, noise: null }),
  );
  const group = setup && value?.groups.find((leads) => leads.includes(setup.lead));
  return group && value ? { otherCount: group.length - 1, notes: value.notes } : undefined;
}

/** Such as "the other lead, which has noise of its own at the same SNR". A gain means little without this. */
export function describeOthers(otherCount: number, { noise }: Setup): string {
  const isOne = otherCount === 1;
  const others = isOne ? 'the other lead' : countOf(otherCount, 'other lead');
  if (!noise) return others;
  if (noise.electrode === 'every') return `${others}, with noise on every electrode`;
  if (noise.electrode) return `${others}, clean wherever the noisy electrode does not reach`;
  return `${others}, ${isOne ? 'which has' : 'each with'} noise of its own at this SNR`;
}

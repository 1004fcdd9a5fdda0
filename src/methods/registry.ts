// Every method that the page, the command line and the benchmarks offer.
import { InputError } from '../signal/errors.ts';
import { CLASSICAL_METHODS } from './classical/index.ts';
import type { Method } from './method.ts';
import { ascnet } from './networks/ascnet.ts';
import { cdae } from './networks/cdae.ts';
import { cnn7 } from './networks/cnn7.ts';
import { cnn, dnn, fcn } from './networks/fcn.ts';
import { flagship } from './networks/flagship.ts';
import type { Network, NetworkMethod } from './networks/network.ts';
import { wtDae } from './networks/wt-dae.ts';

export const NETWORK_METHODS: NetworkMethod[] = [flagship, fcn, cnn, dnn, cdae, cnn7, wtDae, ascnet];

export const METHODS: Method[] = [...NETWORK_METHODS, ...CLASSICAL_METHODS];

export const NETWORKS: Network[] = NETWORK_METHODS.flatMap(({ networks }) => networks);

export const DEFAULT_METHOD_ID = 'flagship';

function findById<Item extends { id: string }>(items: Item[], id: string, noun: string): Item {
  const item = items.find((candidate) => candidate.id === id);
  if (item) return item;
  throw new InputError(`There is no ${noun} "${id}". Choose one of: ${items.map((known) => known.id).join(', ')}.`);
}

export function findMethod(id: string): Method {
  return findById(METHODS, id, 'method');
}

export function findNetwork(id: string): Network {
  return findById(NETWORKS, id, 'network');
}

/** A method's networks: its own, and any variants of it. */
export function networksOf(methodId: string): Network[] {
  return findById(NETWORK_METHODS, methodId, 'network method').networks;
}

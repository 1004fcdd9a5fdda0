import type { ReactElement, ReactNode } from 'react';
import { formatNumber } from '../../../signal/text.ts';
import type { Answer } from '../../state/request-queue.ts';

interface MeasuredProps<Value> {
  answer: Answer<Value>;
  children(value: Value): ReactNode;
}

/** Words that wait for a measurement. */
export function Measured<Value>({ answer: { latest: value, error }, children }: MeasuredProps<Value>): ReactElement {
  if (error) return <p className="problem">{error}</p>;
  return <p>{value === undefined ? 'Measuring…' : children(value)}</p>;
}

export function decibels(value: number): string {
  return `${formatNumber(value, 1)}\u00a0dB`;
}

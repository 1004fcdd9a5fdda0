// Numbers as the page, the command line and the report write them.

export const NOT_A_DEVICE = 'For teaching and research. Not a medical device, and not for diagnosis.';

export interface Quantity {
  value: string;
  unit: string;
}

/** With a true minus sign, never "−0", and a dash where there is no number. */
export function formatNumber(value: number, decimals = 0): string {
  if (Number.isNaN(value)) return '–';
  const digits = Number.isFinite(value) ? Math.abs(value).toFixed(decimals) : '∞';
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

export function formatSigned(value: number, decimals = 0): string {
  return (value > 0 ? '+' : '') + formatNumber(value, decimals);
}

/** Three significant digits, without an exponent. */
export function formatSignificant(value: number): string {
  const magnitude = Math.floor(Math.log10(Math.abs(value) || 1));
  return formatNumber(value, Math.min(8, Math.max(0, 2 - magnitude)));
}

export function quantity(value: number, decimals: number, unit = ''): Quantity {
  return { value: formatNumber(value, decimals), unit };
}

/** Small voltages read best in µV. `unit` is a lead's: `mV`, or null where it is unknown. */
export function amplitude(value: number, unit: string | null): Quantity {
  if (unit !== 'mV') return { value: formatSignificant(value), unit: unit ?? 'units' };
  return Math.abs(value) < 0.9995 ? quantity(1000 * value, 0, 'µV') : quantity(value, 2, 'mV');
}

export function spell({ value, unit }: Quantity): string {
  return `${value} ${unit}`.trim();
}

/** A place in a recording: `1:05`, `1:05.2` or `13:01:05`. */
export function formatClock(seconds: number, decimals = 0): string {
  const rounded = Number(Math.max(0, seconds).toFixed(decimals));
  const hours = Math.floor(rounded / 3600);
  const minutes = String(Math.floor(rounded / 60) % 60);
  const rest = (rounded % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, '0');
  return hours ? `${hours}:${minutes.padStart(2, '0')}:${rest}` : `${minutes}:${rest}`;
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** From a share of 0 to 1. */
export function formatPercent(share: number): string {
  return `${Math.round(100 * share)} %`;
}

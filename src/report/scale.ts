// The report's one scale, and how it is written.
import type { Extent } from '../experiment/trace.ts';
import { median } from '../signal/statistics.ts';
import { joinFacts } from './drawing.ts';
import { roundStep } from './grid.ts';

const STANDARD_MM_PER_MV = 10;
/** Where most leads are taller than this, the gain is halved, as on a cardiograph. */
const TALLEST_USUAL_MM = 45;
/** Without a unit, the usual lead is made at most this tall, and the calibration pulse exactly so. */
const UNCALIBRATED_MM = { lead: 25, pulse: 10 };

export interface Gain {
  mmPerUnit: number;
  /** The height of the calibration pulse, in the lead's unit. */
  pulse: number;
}

export interface Scale {
  mmPerSecond: number;
  /** Each is null if no lead needs it. */
  calibrated: Gain | null;
  uncalibrated: Gain | null;
}

function calibratedGain(usualMv: number, chosen: number | null): Gain {
  let mmPerUnit = chosen ?? STANDARD_MM_PER_MV;
  while (chosen === null && usualMv * mmPerUnit > TALLEST_USUAL_MM) mmPerUnit /= 2;
  return { mmPerUnit, pulse: mmPerUnit >= 2.5 ? 1 : roundStep(5 / mmPerUnit) };
}

function uncalibratedGain(usualHeight: number): Gain {
  const pulse = roundStep((usualHeight * UNCALIBRATED_MM.pulse) / UNCALIBRATED_MM.lead);
  return { mmPerUnit: UNCALIBRATED_MM.pulse / pulse, pulse };
}

export function chooseScale(
  leads: { unit: string | null; room: Extent }[],
  { mmPerSecond, mmPerMv }: { mmPerSecond: number; mmPerMv: number | null },
): Scale {
  const usualHeight = (isCalibrated: boolean): number | null => {
    const own = leads.filter(({ unit }) => (unit === 'mV') === isCalibrated);
    const heights = own.map(({ room }) => room.max - room.min).filter((height) => height > 0 && height < Infinity);
    return own.length > 0 ? median(heights) || 1 : null;
  };
  const [usualMv, usualUnits] = [usualHeight(true), usualHeight(false)];
  return {
    mmPerSecond,
    calibrated: usualMv === null ? null : calibratedGain(usualMv, mmPerMv),
    uncalibrated: usualUnits === null ? null : uncalibratedGain(usualUnits),
  };
}

export function gainOf({ calibrated, uncalibrated }: Scale, unit: string | null): Gain {
  return (unit === 'mV' ? calibrated : uncalibrated)!;
}

export function describeScale({ mmPerSecond, calibrated, uncalibrated }: Scale): string {
  return joinFacts(
    `${mmPerSecond} mm/s`,
    calibrated && `${Number(calibrated.mmPerUnit.toPrecision(3))} mm/mV`,
    uncalibrated && (calibrated ? 'some leads not calibrated' : 'amplitude not calibrated'),
  );
}

import type { ReactElement } from 'react';
import type { Quantity } from '../../signal/text.ts';
import { Explained } from './floating.tsx';
import { tint, type Colour } from './plots/palette.ts';
import './readouts.css';

export interface ReadoutProps {
  label: string;
  /** Without one the figure shows a dash, and keeps its place. */
  quantity?: Quantity;
  /** A word after the label, where the figure should not be taken as it stands. */
  caveat?: string;
  help: string;
  colour?: Colour;
  /** Set smaller, for a figure that matters less than its neighbours. */
  isMinor?: boolean;
  /** Room kept for the figure, in digits, so that its neighbours stand still while it changes. */
  widthCh?: number;
}

/** One labelled figure that explains itself. Several go in a `.readouts` element. */
export function Readout({
  label,
  quantity,
  caveat,
  help,
  colour,
  isMinor,
  widthCh = isMinor ? 6 : 9,
}: ReadoutProps): ReactElement {
  return (
    <Explained text={help}>
      <span className="readout" data-minor={isMinor || undefined} style={{ ...tint(colour), minWidth: `${widthCh}ch` }}>
        <span className="readout-label">
          <span>{label}</span>
          {caveat && <span className="readout-caveat"> {caveat}</span>}
        </span>{' '}
        <span className="readout-value numeric">
          {quantity?.value ?? '–'} <small>{quantity?.unit}</small>
        </span>
      </span>
    </Explained>
  );
}

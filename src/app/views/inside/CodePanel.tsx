// An autoencoder's code: the few numbers that all of its output is made from.
import type { ReactElement } from 'react';
import type { InputWindow } from '../../../experiment/inside/input-window.ts';
import type { Compression } from '../../../experiment/inside/probe.ts';
import { clamp } from '../../../signal/statistics.ts';
import { formatNumber, formatSigned, quantity } from '../../../signal/text.ts';
import { change, useLab } from '../../state/lab.ts';
import { LARGEST_CODE_EDIT } from '../../state/link.ts';
import { keyOf, useRequest, type Asked } from '../../state/use-request.ts';
import { Button } from '../../ui/Button.tsx';
import { Slider } from '../../ui/fields.tsx';
import { Pending } from '../../ui/Pending.tsx';
import { Readout } from '../../ui/Readout.tsx';
import { Curve, valueAtHeight } from './Curve.tsx';
import { Lane, Mark } from './Lane.tsx';
import { cellAt, networks, rawOutputNote, readWindow, shareAt, type NetworkPanelProps } from './window.ts';
import { WindowTraces } from './WindowTraces.tsx';

type Coded = Compression & { inputWindow: InputWindow };

/** Room to push a number beyond the largest that the encoder gave. */
const HEADROOM = 1.5;

export function useCode({ setup, config, network }: NetworkPanelProps): Asked<Coded> {
  const edits = useLab((state) => state.codeEdits);
  const work = async (): Promise<Coded> => {
    const inputWindow = await readWindow(setup, network);
    return { inputWindow, ...(await networks.code(config, inputWindow, edits)) };
  };
  return useRequest(keyOf(setup, config, edits), work, 'code');
}

function edit(index: number, count: number, amount: number): void {
  const others = useLab.getState().codeEdits.filter(([other]) => other !== index && other < count);
  const rounded = Number(clamp(amount, -LARGEST_CODE_EDIT, LARGEST_CODE_EDIT).toFixed(2));
  change({ probe: shareAt(index, count), codeEdits: rounded === 0 ? others : [...others, [index, rounded]] });
}

function CodeReadouts({ inputWindow, code, ratio, prdPercent, clean }: Coded): ReactElement {
  return (
    <section className="card readouts" aria-label="Figures for this window">
      <Readout
        label="Compression"
        quantity={{ value: `${ratio} : 1`, unit: `${inputWindow.input.length} to ${code.length}` }}
        help="Samples for each number of the code. As in the papers, it counts numbers, not bits, and leaves out the window’s scale."
      />
      {clean && (
        <Readout
          label="PRD in"
          colour="noisy"
          quantity={quantity(clean.inputPrdPercent, 1, '%')}
          help="The size of the noise against the size of the clean trace."
        />
      )}
      <Readout
        label="PRD out"
        colour="denoised"
        quantity={quantity(prdPercent, 1, '%')}
        help={`The size of the output’s difference from the ${clean ? 'clean trace' : 'input, whose noise counts too'}, against that trace’s own size.`}
      />
      {clean && (
        <Readout
          label="PRD of compression alone"
          quantity={quantity(clean.prdPercent, 1, '%')}
          help="What is lost when the clean trace itself is encoded and decoded."
        />
      )}
    </section>
  );
}

function Editor({ code, codeUnit, editedCode, clean }: Coded): ReactElement {
  const { probe, codeEdits } = useLab();
  const index = cellAt(probe, code.length);
  const limit = HEADROOM * codeUnit;
  const range = { min: -limit, max: limit };
  const drag = (x: number, y: number): void => {
    const cell = cellAt(x, code.length);
    edit(cell, code.length, (valueAtHeight(y, range) - code[cell]) / codeUnit);
  };
  return (
    <>
      <Lane
        isEditable
        label="Code"
        note={`drag a bar, and watch the output${clean ? '; the ticks are the clean trace’s code' : ''}`}
        heightRem={11}
        scale={[formatNumber(limit, 1), formatNumber(-limit, 1)]}
        onPick={drag}
      >
        <Curve name="The code" values={editedCode} colour="denoised" shape="bars" range={range} />
        {clean && (
          <Curve name="The clean trace’s code" values={clean.code} colour="clean" shape="ticks" range={range} />
        )}
        <Mark along="column" index={index} count={code.length} />
      </Lane>
      <div className="inside-tools">
        <Slider
          label="Number"
          min={0}
          max={code.length - 1}
          step={1}
          value={index}
          format={(cell) => `${cell + 1} is ${formatNumber(editedCode[cell], 2)}`}
          onChange={(cell) => change({ probe: shareAt(cell, code.length) })}
        />
        <Slider
          label="Change it by"
          min={-LARGEST_CODE_EDIT}
          max={LARGEST_CODE_EDIT}
          step={0.05}
          value={new Map(codeEdits).get(index) ?? 0}
          format={(amount) => formatSigned(amount * codeUnit, 2)}
          onChange={(amount) => edit(index, code.length, amount)}
        />
        <p className="hint">The decoder is given these numbers and the window’s scale, and nothing else.</p>
        <Button disabled={codeEdits.length === 0} onClick={() => change({ codeEdits: [] })}>
          Undo the edits
        </Button>
      </div>
    </>
  );
}

export function CodePanel(props: NetworkPanelProps): ReactElement {
  const answer = useCode(props);
  const value = answer.latest;
  return (
    <>
      {value && <CodeReadouts {...value} />}
      <section
        className="card inside-stage fills"
        aria-label="Inside the method"
        aria-busy={answer.progress !== undefined}
      >
        {value ? (
          <>
            <WindowTraces
              inputWindow={value.inputWindow}
              outputNote={rawOutputNote(props.config)}
              output={value.editedOutput}
              before={value.isEdited ? value.output : undefined}
            />
            <Editor {...value} />
          </>
        ) : (
          <Pending className="padded" label="Opening the method up" answer={answer} />
        )}
      </section>
    </>
  );
}

import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { formatNumber } from '../../../signal/text.ts';
import { change, useLab } from '../../state/lab.ts';
import type { AllAsked } from '../../state/use-request.ts';
import { Button } from '../../ui/Button.tsx';
import { Tooltip } from '../../ui/floating.tsx';
import { formatCount } from '../../ui/network/wording.ts';
import { Pending } from '../../ui/Pending.tsx';
import { tint } from '../../ui/plots/palette.ts';
import { save } from '../../ui/save.ts';
import type { ComparedMethod } from './compared.ts';
import { NAME_COLUMN, sortAfterPress, sortRows, toCsv, type GridColumn, type GridRow } from './grid.ts';
import { OtherLeadsNote } from './OtherLeadsNote.tsx';

export interface ComparedRow extends GridRow, ComparedMethod {
  /** Its figures are those of a moment ago, and new ones are on their way. */
  isStale?: boolean;
}

interface MethodTableProps {
  title: string;
  fileStem: string;
  columns: GridColumn[];
  rows: ComparedRow[];
  requests: AllAsked<unknown>;
  /** Tints each cell by its figure, which makes the table a map. */
  isShaded?: boolean;
  /** Makes each figure a button. */
  onOpen?(row: ComparedRow, column: number): void;
  /** A note under the table. */
  children: ReactNode;
}

/** A byte-order mark, without which Excel misreads µ and dashes. */
const UTF8_MARK = '\ufeff';

function Heading({ column }: { column: Omit<GridColumn, 'decimals'> }): ReactElement {
  const sort = useLab((state) => state.sort);
  const order = { [column.id]: 'ascending', [`-${column.id}`]: 'descending' }[`${sort}`] as 'ascending' | undefined;
  const helpId = column.help && `about-${column.id}`;
  return (
    <th scope="col" aria-sort={order}>
      <Tooltip id={helpId} text={column.help}>
        <button type="button" aria-describedby={helpId} onClick={() => change({ sort: sortAfterPress(sort, column) })}>
          {column.label}
        </button>
      </Tooltip>
    </th>
  );
}

function Sections({ columns }: { columns: GridColumn[] }): ReactElement | null {
  const sections = [...new Set(columns.flatMap(({ section }) => section ?? []))];
  if (sections.length === 0) return null;
  return (
    <tr className="table-sections">
      <td />
      {sections.map((name) => (
        <th key={name} colSpan={columns.filter(({ section }) => section === name).length}>
          {name}
        </th>
      ))}
    </tr>
  );
}

function Status({ answers, cancel, retry }: AllAsked<unknown>): ReactNode {
  const done = answers.filter(({ progress }) => progress === undefined).length / answers.length;
  if (done < 1) return <Pending label="Comparing" answer={{ progress: done }} onCancel={cancel} />;
  if (answers.some(({ isCancelled }) => isCancelled)) return <Button onClick={retry}>Cancelled. Go on</Button>;
  return answers.some(({ error }) => error) && <Button onClick={retry}>Try again</Button>;
}

function textOf(value: number, { decimals }: GridColumn): string {
  return decimals === 0 && value >= 10_000 ? formatCount(Math.round(value)) : formatNumber(value, decimals);
}

/** Figures by method, which sort by any column and export as CSV. */
export function MethodTable(props: MethodTableProps): ReactElement {
  const { title, fileStem, columns, requests, isShaded, onOpen, children } = props;
  const sort = useLab((state) => state.sort);
  const rows = sortRows(props.rows, columns, sort);
  const isBusy = requests.answers.some(({ progress }) => progress !== undefined);
  const largest = Math.max(1, ...rows.flatMap(({ values }) => values.filter(Number.isFinite).map(Math.abs)));
  const shadeOf = (value: number): CSSProperties =>
    ({
      '--tint': value < 0 ? 'var(--noisy)' : 'var(--denoised)',
      '--share': Math.min(1, Math.abs(value) / largest || 0),
    }) as CSSProperties;
  const exportCsv = (): void =>
    save(new Blob([UTF8_MARK, toCsv(rows, columns)], { type: 'text/csv' }), `${fileStem}.csv`);

  return (
    <section className="card padded method-table" aria-label={title} aria-busy={isBusy}>
      <div className="row">
        <h2 className="grow">{title}</h2>
        <Status {...requests} />
        <Button icon="download" disabled={isBusy} onClick={exportCsv}>
          Export CSV
        </Button>
      </div>
      <div className="method-table-scroller">
        <table className="data-table" data-shaded={isShaded || undefined}>
          <thead>
            <Sections columns={columns} />
            <tr>
              {[{ id: NAME_COLUMN, label: 'Method' }, ...columns].map((column) => (
                <Heading key={column.id} column={column} />
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.id} data-stale={row.isStale || undefined}>
                <th scope="row">
                  <span className="legend-item" data-dashed={row.dashed || undefined} style={tint(row.colour)}>
                    {row.name}
                  </span>
                </th>
                {row.error ? (
                  <td className="problem" colSpan={columns.length}>
                    {row.error}
                  </td>
                ) : (
                  row.values.map((value, index) => (
                    <td key={index} style={isShaded ? shadeOf(value) : undefined}>
                      {onOpen ? (
                        <button type="button" title="Open in the Lab" onClick={() => onOpen(row, index)}>
                          {textOf(value, columns[index])}
                        </button>
                      ) : (
                        textOf(value, columns[index])
                      )}
                    </td>
                  ))
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="hint">
        <OtherLeadsNote compared={props.rows} />
        {children}
      </p>
    </section>
  );
}

import type { ReactElement } from 'react';

/** Marks a change that is over its limit, by shape as well as by colour. */
export function Flag(): ReactElement {
  return (
    <svg className="evidence-flag" viewBox="0 0 10 10" role="img" aria-label="Flagged">
      <path d="M1 0h1.3v.6L10 3.4 2.3 6.2V10H1z" />
    </svg>
  );
}

import type { ReactNode } from 'react';
import { useSetup } from '../../state/lab.ts';
import { useMethods } from '../../state/methods.ts';
import { describeOthers, takesLeadsTogether, useCompany, useHasSeveralLeads } from '../../state/together.ts';
import type { ComparedMethod } from './compared.ts';

/** Says whether a ranking is like for like. */
export function OtherLeadsNote({ compared }: { compared: ComparedMethod[] }): ReactNode {
  const setup = useSetup();
  const joint = useMethods(({ methods }) => methods.find(takesLeadsTogether));
  const method = compared.find(({ id }) => id === joint?.id);
  const company = useCompany(setup, method?.config);
  const hasSeveralLeads = useHasSeveralLeads();
  if (!hasSeveralLeads || !setup || !method || (method.config.together && !company)) return null;
  if (!company?.otherCount) return 'Every method saw this lead alone. ';
  return (
    <b>
      {method.name} also saw {describeOthers(company.otherCount, setup)}; every other method saw this lead alone.{' '}
    </b>
  );
}

import type { ReactNode } from 'react';
import { entryOf } from '../../lbm/registry.ts';
import { STREAMING_PATTERNS } from '../../lbm/streaming/index.ts';
import { METHOD_MENUS, type MenuKey } from '../../scenario/describe-method.ts';
import { withMethod } from '../../scenario/edits.ts';
import type { Method, Scenario } from '../../scenario/schema.ts';
import { backendRefusal } from '../../simulation/transition.ts';
import { useRun } from '../state/run-store.ts';
import { MethodChoice } from './MethodChoice.tsx';

interface Props {
  readonly scenario: Scenario;
  readonly name: MenuKey;
  /** Without the sentence on the choice. */
  readonly brief?: boolean;
}

export function MethodMenu({ scenario, name, brief }: Props): ReactNode {
  const { label, entries } = METHOD_MENUS[name];
  const backend = useRun((state) => state.runner?.choice.backend.info);
  return (
    <MethodChoice
      scenario={scenario}
      methodKey={name}
      label={label}
      value={scenario.method[name] ?? entries[0].id}
      options={brief ? entries.map(({ id, label: text }) => ({ id, label: text })) : entries}
      refusal={(id) =>
        name === 'streaming' && backend
          ? backendRefusal(backend, entryOf(STREAMING_PATTERNS, id as Method['streaming']))
          : undefined
      }
      choose={(current, id) => withMethod(current, { [name]: id })}
    />
  );
}

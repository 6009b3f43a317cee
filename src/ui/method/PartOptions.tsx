import type { ReactNode } from 'react';
import type { Option } from '../../lbm/options.ts';
import { entryOf } from '../../lbm/registry.ts';
import { reconcile } from '../../scenario/compatibility.ts';
import { withSetting } from '../../scenario/edits.ts';
import { latticeOf } from '../../scenario/grid.ts';
import { PARTS, partSettings } from '../../scenario/method.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { useOffer } from './MethodChoice.tsx';
import { OptionControl } from './OptionControl.tsx';

interface Props {
  readonly scenario: Scenario;
  readonly part: 'collision' | 'streaming' | 'subgrid';
}

/** The options of the model or pattern in use that have something to act on. */
export function optionsIn(scenario: Scenario, part: Props['part']): Option[] {
  const id = scenario.method[part] ?? 'none';
  if (id === 'none') return [];
  const settings = partSettings(scenario.method, id, latticeOf(scenario));
  const isForced = scenario.fluid.acceleration?.some(Boolean);
  return (entryOf(PARTS, id).options ?? []).filter(
    ({ key }) => key in settings && (key !== 'forcing' || isForced),
  );
}

export function PartOptions({ scenario, part }: Props): ReactNode {
  const id = scenario.method[part] ?? 'none';
  const [offer, propose] = useOffer(scenario, part);
  if (id === 'none') return null;
  const settings = partSettings(scenario.method, id, latticeOf(scenario));
  return (
    <>
      {optionsIn(scenario, part).map((option) => (
        <OptionControl
          key={`${id} ${option.key}`}
          option={option}
          value={settings[option.key]!}
          refusal={(value) => {
            const { reasons, changes } = reconcile(withSetting(scenario, id, option.key, value), part);
            return changes ? undefined : reasons[0];
          }}
          onChange={(value) =>
            propose(option.label, (current) => withSetting(current, id, option.key, value))
          }
        />
      ))}
      {offer}
    </>
  );
}

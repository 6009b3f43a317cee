import type { Scenario } from '../../scenario/schema.ts';
import { loadFamily, type Quantity } from '../../simulation/families/code.ts';

/** As the page names them. In 2D a volume is an area, though exported files keep one name for both. */
export async function quantitiesOf(scenario: Scenario): Promise<Quantity[]> {
  if (!scenario.family) return [];
  const { meter } = await loadFamily(scenario);
  return meter
    .quantities(scenario)
    .map((each) => (each.unit === 'm²' ? { ...each, label: each.label.replace('Volume', 'Area') } : each));
}

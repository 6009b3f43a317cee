import type { Coupling } from '../../lbm/refinement/message.ts';
import type { Plan } from '../plan.ts';

export function couplingOf({ model, collision, recipe, sponges }: Plan): Coupling {
  return {
    model,
    carries: collision.id === 'bgk' ? 'populations' : 'stress',
    bulkFollowsShear: (recipe.settings.bulk ?? 'shear') === 'shear',
    sponges,
  };
}

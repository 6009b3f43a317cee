import { any } from '../../../kernel/logic.ts';
import { add, div, mul, sub, type Real } from '../../../kernel/real.ts';
import type { Arrangement } from '../../arrangement.ts';
import { fluidIn } from '../../dynamics.ts';
import { exceeds } from '../../health.ts';
import { flowOf, flowWith, reconstruct } from '../../moments.ts';
import type { Site } from '../../site.ts';
import type { FamilyKernels } from '../family.ts';
import { colourGradientStep, redArrival, redDensity, type ColourModel } from './step.ts';
import { colourArray } from './storage.ts';

/** Of the red share from a half, and of the density from 1. A sound run is far within both. */
const LARGEST_DEPARTURE = { share: 1.5, density: 0.75 } as const;

function setRedArrival(site: Site, direction: number, value: Real): void {
  site.k.store(colourArray(site.layout), site.slot(direction), value);
}

export function colourGradientKernels(arrangement: Arrangement, colours: ColourModel): FamilyKernels {
  const { lattice, pattern } = arrangement;
  return {
    step: (layout) => colourGradientStep(layout, colours),
    // Red's populations, its density and the colour are each written and read, and so is the mark beside a film.
    bytesMoved:
      pattern.bytesMoved(arrangement) + 4 * (2 * (lattice.weights.length + 2) + (colours.repels ? 3 : 0)),
    loadPlanes: (site) => lattice.weights.map((_, i) => redArrival(site, i)),
    storePlanes: (site, values) => values.forEach((value, i) => setRedArrival(site, i, value)),
    populationSets: [{ has: () => true, arrival: redArrival, setArrival: setRedArrival }],
    cell(site) {
      const { excessDensity, velocity } = flowOf(fluidIn(site.k, colours.model), site.arrivals());
      return { field: div(redDensity(site), add(1, excessDensity)), mass: excessDensity, velocity };
    },
    equilibrium({ k }, { field, mass, velocity }) {
      const fluid = fluidIn(k, colours.model);
      const both = reconstruct(fluid, flowWith(fluid, mass, velocity));
      return [...both, ...both.map((value, i) => mul(field, add(value, lattice.weights[i]!)))];
    },
    pressure: (_, { mass }) => mul(1 / 3, mass),
    isFailing: (_, { field, mass }) =>
      any(exceeds(sub(field, 0.5), LARGEST_DEPARTURE.share), exceeds(mass, LARGEST_DEPARTURE.density)),
  };
}

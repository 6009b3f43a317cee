import { any } from '../../../kernel/logic.ts';
import { mul, sub } from '../../../kernel/real.ts';
import type { Arrangement } from '../../arrangement.ts';
import { exceeds } from '../../health.ts';
import { lowMomentsOf } from '../../moments.ts';
import type { FamilyKernels } from '../family.ts';
import { densityAt, flowPopulations, phasePopulations } from './equations.ts';
import { phaseDirections, PhaseSite } from './phase-site.ts';
import { fusedStep, plainStep } from './steps.ts';
import { phaseLattice } from './storage.ts';

/** From the middle of φ's range. A sound run overshoots its ends by a few hundredths. */
const LARGEST_DEPARTURE = 1.5;
/** In a light gas p* may pass 1 and recover. */
const LARGEST_PRESSURE = 1000;

export function allenCahnKernels(arrangement: Arrangement): FamilyKernels {
  const { lattice, pattern } = arrangement;
  const directions = phaseDirections(lattice);
  return {
    ...(pattern.id === 'pull' ? fusedStep : plainStep)(arrangement),
    loadPlanes(site) {
      const phase = new PhaseSite(site);
      return [...phase.arrivals(), phase.phi(), ...phase.velocity()];
    },
    storePlanes(site, values) {
      const phase = new PhaseSite(site);
      directions.forEach((_, index) => phase.setArrival(index, values[index]!));
      phase.setPhi(values[directions.length]!);
      phase.setVelocity(values.slice(directions.length + 1));
    },
    populationSets: [
      {
        has: (direction) => directions.includes(direction),
        arrival: (site, direction) => new PhaseSite(site).arrival(directions.indexOf(direction)),
        setArrival: (site, direction, value) =>
          new PhaseSite(site).setArrival(directions.indexOf(direction), value),
      },
    ],
    cell(site) {
      const phase = new PhaseSite(site);
      return {
        field: sub(1, phase.phi()),
        mass: lowMomentsOf(lattice, site.arrivals()).mass,
        velocity: phase.velocity(),
      };
    },
    equilibrium(_, { field, mass, velocity }) {
      const phi = sub(1, field);
      return [
        ...flowPopulations(lattice, mass, velocity),
        ...phasePopulations(phaseLattice(lattice), phi, velocity),
        phi,
        ...velocity,
      ];
    },
    pressure: ({ k }, { field, mass }) => mul(1 / 3, mass, densityAt(k, sub(1, field))),
    inertia: (site) => densityAt(site.k, new PhaseSite(site).phi()),
    isFailing: (_, { field, mass }) =>
      any(exceeds(sub(field, 0.5), LARGEST_DEPARTURE), exceeds(mass, LARGEST_PRESSURE)),
  };
}

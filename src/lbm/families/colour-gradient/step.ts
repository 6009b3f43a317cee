// The colour-gradient model on the thread-safe scheme: Montessori et al. (2023), section 3.
import type { Kernel } from '../../../kernel/builder.ts';
import type { Int } from '../../../kernel/integer.ts';
import { add, clamp, div, mix, mul, sub, type Real } from '../../../kernel/real.ts';
import { populationArray, type Layout } from '../../arrangement.ts';
import type { Recipe } from '../../collision/collision.ts';
import { regularized } from '../../collision/regularized.ts';
import { fluidIn, type FluidModel } from '../../dynamics.ts';
import { lowMomentsOf } from '../../moments.ts';
import { denseKernel, type Site } from '../../site.ts';
import { pushInto } from '../../streaming/common.ts';
import { loadMoments, storeMoments } from '../../streaming/thread-safe.ts';
import { phaseDifferences } from '../phase-stencil.ts';
import { colourGradient, colourOf, mixedRate, perturbation, recoloured } from './colours.ts';
import { whenBesideFilm } from './near-contact.ts';
import { COLOUR_PLANES, colourArray } from './storage.ts';

/** What is compiled in. */
export interface ColourModel {
  readonly model: FluidModel;
  readonly recipe: Recipe;
  readonly repels: boolean;
}

type Plane = (typeof COLOUR_PLANES)[number];

function slotOf(site: Site, plane: Plane, cell: Int = site.cell): Int {
  return site.slot(site.layout.lattice.weights.length + COLOUR_PLANES.indexOf(plane), cell);
}

function kept(site: Site, plane: Plane, cell?: Int): Real {
  return site.k.load(colourArray(site.layout), slotOf(site, plane, cell));
}

function keep(site: Site, plane: Plane, value: Real): void {
  site.k.store(colourArray(site.layout), slotOf(site, plane), value);
}

export function redArrival(site: Site, direction: number): Real {
  return site.k.load(colourArray(site.layout), site.slot(direction));
}

export function redDensity(site: Site): Real {
  const { lattice } = site.layout;
  return lowMomentsOf(
    lattice,
    lattice.weights.map((_, i) => redArrival(site, i)),
  ).mass;
}

/** The drops are of the fluid that is not the background: this is 1 if they are red, and −1 if they are blue. */
function dropColour({ k }: Site): Real {
  return sub(1, mul(2, k.parameter('backgroundField')));
}

/** The colour must be complete before its neighbours are read, hence the separate passes. */
export function colourGradientStep(layout: Layout, colours: ColourModel): Kernel[] {
  const findFilms = denseKernel('Find thin films', layout, (site) =>
    whenBesideFilm(
      site,
      (cell) => mul(dropColour(site), kept(site, 'colour', cell)),
      () => keep(site, 'besideFilm', 1),
    ),
  );
  return [
    denseKernel('Take the moments and the colour', layout, (site) => {
      const [moments, red] = [lowMomentsOf(layout.lattice, site.allStored()), redDensity(site)];
      storeMoments(site, moments);
      keep(site, 'colour', colourOf(red, add(1, moments.mass)));
      keep(site, 'red', red);
      if (colours.repels) keep(site, 'besideFilm', 0);
    }),
    ...(colours.repels ? [findFilms] : []),
    denseKernel('Rebuild, recolour and scatter', layout, (site) =>
      site.whenFluid(() => collideAndScatter(site, colours)),
    ),
  ];
}

/** Along the normal. It pushes each side of a film into its own drop, and grows with the drop's density there. */
function repulsionAt(site: Site, red: Real, density: Real): Real {
  const { k } = site;
  const ofDrop = mix(red, sub(density, red), k.parameter('backgroundField'));
  return mul(k.parameter('repulsion'), dropColour(site), kept(site, 'besideFilm'), ofDrop);
}

function collideAndScatter(site: Site, { model, recipe, repels }: ColourModel): void {
  const { k, layout } = site;
  const { lattice } = layout;
  const [moments, red] = [loadMoments(site), kept(site, 'red')];
  const density = add(1, moments.mass);
  const gradient = colourGradient(phaseDifferences(site, (cell) => kept(site, 'colour', cell)).gradient);
  const [fluid, repulsion] = [fluidIn(k, model), repels ? repulsionAt(site, red, density) : 0];
  const force = fluid.force.map((uniform, axis) => add(uniform, mul(repulsion, gradient.normal[axis]!)));
  const rate = mixedRate(
    clamp(div(red, density), 0, 1),
    k.parameter('redViscosity'),
    k.parameter('viscosity'),
  );

  const tension = perturbation(lattice, gradient, k.parameter('tension'), rate);
  const departures = regularized.collideMoments!(
    { ...recipe, fluid: { ...fluid, force }, rate, parameter: (name) => k.parameter(name) },
    moments,
  ).map((value, i) => add(value, tension[i]!));
  pushInto(populationArray(layout), site, departures);
  pushInto(
    colourArray(layout),
    site,
    recoloured(lattice, departures, { red, density }, gradient, k.parameter('segregation')),
  );
}

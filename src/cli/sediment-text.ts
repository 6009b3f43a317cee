// What the command line prints of sediment and of the swirl injector.
import type { InjectorReport } from '../scenario/injector-readings.ts';
import type { SedimentReport } from '../scenario/sediment-readings.ts';
import type { Report } from '../simulation/report.ts';
import { figure } from './terminal.ts';

const SEDIMENT: Readonly<Record<keyof SedimentReport, string>> = {
  scourDepth: 'Scour depth',
  ridgeHeight: 'Highest ridge',
  largestStress: 'Largest wall shear stress on the bed',
  criticalStress: 'Critical stress',
  settlingSpeed: 'Settling speed',
  diffusivity: 'Diffusivity that acts',
  eroded: 'Eroded from the starting bed',
  bed: 'Loose sand in the bed',
  suspended: 'Suspended',
  discarded: 'Discarded in depositing',
  left: 'Left the domain',
  leastConcentration: 'Least concentration',
  greatestConcentration: 'Greatest concentration',
};

const INJECTOR: Readonly<Record<keyof InjectorReport, string>> = {
  swirl: 'Swirl number',
  pressureLoss: 'Pressure loss',
  lossCoefficient: 'The same, over ½ρU²',
  axialVelocity: 'Mean velocity on the axis, past the cone',
  recirculationLength: 'Length of the recirculation',
};

function rowsOf<Key extends string>(
  heading: string,
  labels: Readonly<Record<Key, string>>,
  values?: Readonly<Record<Key, number>>,
): string[][] {
  if (!values) return [];
  return [
    [heading, 'Value'],
    ...(Object.keys(labels) as Key[]).map((key) => [labels[key], figure(values[key])]),
  ];
}

export function sedimentTables({ sediment, injector }: Pick<Report, 'sediment' | 'injector'>): string[][][] {
  return [rowsOf('Sediment', SEDIMENT, sediment), rowsOf('Injector', INJECTOR, injector)];
}

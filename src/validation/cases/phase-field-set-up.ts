// What the cases of the Allen-Cahn model of Holzer et al. (2021) share.

export const [TENSION, WIDTH] = [1e-4, 5];
export const AIR_IN_WATER = {
  kind: 'allen-cahn',
  densityRatio: 1000,
  surfaceTension: TENSION,
  interfaceWidth: WIDTH,
} as const;

export const BOTH_STEPS = [{ streaming: 'pull' }, { streaming: 'two-step' }] as const;

// Published figures for 3D flows, which lessons and validation cases share.

/** The drag coefficient of a sphere in an open stream, below Re 118,300: curve M1 of Geier et al. (2015), appendix K. */
function sphereDrag(reynolds: number): number {
  const above = 669806 / 875 + (114976 / 1155) * reynolds + (707 / 1380) * reynolds ** 2;
  const below = 32869 / 952 + (924 / 643) * reynolds + reynolds ** 2 / 385718;
  return (777 * above) / (646 * reynolds * below);
}

/** The same in a tunnel, with that appendix's correction. `blockage` is the diameter over the tunnel's width. */
export function confinedSphereDrag(reynolds: number, blockage: number): number {
  return sphereDrag(reynolds) / (1 - 1.6 * blockage ** 1.6);
}

/** The Taylor–Green vortex at Re 1600 in a box of side 2π, from the 512³ simulation of Dairay et al. (2017). */
export const TAYLOR_GREEN_1600 = {
  peak: { time: 8.98, dissipation: 0.01286 },
  /** The mean of u·u/2, and its rate of loss, each at times 0, 1, 2, … */
  energy: [
    0.125, 0.124515, 0.123917, 0.123024, 0.121508, 0.118436, 0.113581, 0.107025, 0.09829, 0.086403, 0.07448,
    0.063666, 0.054443, 0.047196, 0.041315, 0.036433, 0.032503, 0.029071, 0.026076, 0.023583, 0.021536,
  ],
  dissipation: [
    0.000469, 0.000519, 0.000708, 0.001127, 0.002066, 0.004127, 0.005531, 0.007365, 0.010373, 0.012853,
    0.011273, 0.010095, 0.008363,
  ],
} as const;

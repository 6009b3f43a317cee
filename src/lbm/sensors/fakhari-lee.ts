// Fakhari and Lee (2014), as Thorimbert et al. (2022), Eq. 24: |∇ω| / |ω|. In 3D, ω is the size of the vorticity.
import { abs, add, div, mul, type Real } from '../../kernel/real.ts';
import { difference, magnitude, vorticityAt } from '../differences.ts';
import type { Site } from '../site.ts';

/** The quotient is singular where ω = 0, so this share of U/L joins the divisor. */
const FLOOR = 1e-6;

/** Reads the parameter `referenceRate`, which is U/L. */
export function fakhariLeeSensor(site: Site): Real {
  const gradient = site.position.map((_, axis) =>
    difference(site, axis, (direction) => vorticityAt(site.beside(direction))),
  );
  return div(magnitude(gradient), add(abs(vorticityAt(site)), mul(FLOOR, site.k.parameter('referenceRate'))));
}

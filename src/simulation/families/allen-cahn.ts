import { allenCahnKernels } from '../../lbm/families/allen-cahn/kernels.ts';
import type { AllenCahn } from '../../scenario/families/allen-cahn.ts';
import type { FamilyCode } from './code.ts';
import { twoFluidCode } from './two-fluids.ts';

export const allenCahnCode: FamilyCode = {
  ...twoFluidCode(({ scenario }) => (scenario.family as AllenCahn).interfaceWidth),
  kernels: ({ arrangement }) => allenCahnKernels(arrangement),
};

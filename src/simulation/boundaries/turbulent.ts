// What `on-demand.ts` loads.
export { gustyInlet } from '../../lbm/boundary/inflow/gusts.ts';
export { inflowClock, turbulentInlets } from './inflow.ts';
export { linkKey, shearFaceAmong, shearLinksOnBodies, shearLinksOnFaces } from './shear-links.ts';
export { shearLists } from './shear-lists.ts';

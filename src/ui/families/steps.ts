/** The two steps of the Allen-Cahn model, by the streaming pattern that selects each. */
export const PHASE_FIELD_STEPS = [
  {
    id: 'pull',
    label: 'Fused, two passes',
    sentence: 'Each lattice is read and written once; forces and gradients are never stored.',
    source: 'Holzer et al. (2021), Algorithm 2',
  },
  {
    id: 'two-step',
    label: 'Plain, six passes',
    sentence: 'Collides, streams and sums each lattice in passes of their own, and so reads it three times.',
    source: 'Holzer et al. (2021), Algorithm 1',
  },
] as const;

// What the words and symbols of each section mean, for someone who meets them for the first time.
type Terms = readonly (readonly [term: string, meaning: string])[];

const REYNOLDS = [
  'Reynolds number, Re',
  'Speed times size over viscosity. Low values creep like honey; high ones shed vortices and turn turbulent.',
] as const;

const LINES: Terms = [
  ['Smoke lines', 'Streams of smoke let go at fixed points, as in a wind tunnel.'],
  ['Tracers', 'Specks that ride along with the fluid.'],
  ['Streamlines', 'Lines that follow the direction of the flow at this instant.'],
  ['Reattachment', 'Marks where a flow that has left the floor meets it again.'],
  ['Forces', 'An arrow on each body: the push of the fluid.'],
];

export const GLOSSARY = {
  picture: [
    ['Colours', 'The field that is chosen under View. The legend gives their scale and unit.'],
    ['Yellow arrow', 'The force on a body: drag along the stream, and lift across it.'],
    ['Inlet, outlet', 'Where the fluid enters and leaves. Click the name of any edge to change it.'],
    ['Wall, slip', 'The fluid sticks to a wall, and slides freely along a slip edge.'],
    ['Periodic', 'What leaves by this edge comes back in at the opposite one.'],
    ['Dashed line inside', 'A sponge begins there, which calms vortices before they reach the edge.'],
  ],
  flow: [
    REYNOLDS,
    [
      'Mach',
      'The fastest imposed speed over the lattice’s own speed of sound. Under 0.2 the fluid hardly compresses.',
    ],
    [
      'τ, relaxation time',
      'How many steps a cell takes to relax towards equilibrium. It sets the viscosity, which vanishes at ½.',
    ],
    ['L and U', 'The reference size and speed, which are set under “Fluid, size and speed”.'],
  ],
  view: [
    ...LINES,
    ['Dye', 'Colour that is carried and mixed by the flow.'],
    ['Arrows', 'The direction and speed of the flow, on a regular grid.'],
    ['Vortices', 'A cross at each point that the flow circles.'],
  ],
  space: [
    ['Slice', 'A flat cut through the flow. Drag its dot to move it.'],
    ['Isosurface', 'The surface on which a field has one value. That of Q wraps the vortices.'],
    ['Cloud', 'The whole field as a translucent mist.'],
    ['Rake', 'The row of points where smoke and streamlines start.'],
    ...LINES,
  ],
  method: [
    [
      'Populations',
      'Each cell holds a few amounts of fluid, one for each direction of the lattice. A step collides them, and then streams them.',
    ],
    [
      'Collision model',
      'How a cell’s populations relax towards equilibrium. It decides how stable and accurate the run is.',
    ],
    [
      'Streaming pattern',
      'How they move to the next cells in memory. It decides the speed and the memory, and leaves the flow as it is.',
    ],
    ['Stored, moved', 'The bytes that a cell takes up, and those that it reads and writes in a step.'],
    ['Updates/s', 'Cells times steps in each second, at the speed that is set. M is a million.'],
    ['Subgrid model', 'Stands in for eddies that are smaller than a cell.'],
  ],
  forces: [
    ['Drag Cd, lift Cl', 'The force along the stream and across it, over ½ρU² times the reference size.'],
    ['Strouhal number', 'How often the lift swings, times L/U. It shows once vortices are shed regularly.'],
    ['Torque', 'The twist on the body. In 2D it is for each metre of depth.'],
  ],
  turbulence: [
    ['νₜ/ν', 'The viscosity that the subgrid model adds, over the fluid’s own.'],
    ['Cₛ', 'The model’s coefficient. The added viscosity grows with its square.'],
    ['Effective τ*/τ', 'The relaxation time that the collisions really show, over the one that was set.'],
    ['Turbulent energy', 'The kinetic energy of the fluctuations about the mean flow.'],
    ['Resolved share', 'An estimate of how much of that energy the grid carries; the rest is modelled.'],
  ],
  scalar: [
    [
      'Rayleigh number, Ra',
      'Buoyancy against viscosity and diffusion. At 0, the heat or solute is only carried along.',
    ],
    [
      'Prandtl, Schmidt',
      'The viscosity over the diffusivity of heat, or of a solute. Prandtl’s number is 0.7 in air and 7 in water.',
    ],
    ['Lewis number', 'How much faster the first of two scalars diffuses than the second.'],
    [
      'Nusselt, Sherwood',
      'The heat or solute that is transferred, over what diffusion alone would carry across the reference size.',
    ],
    [
      'Froude number',
      'The speed of a front, over √(g′H): g′ is gravity times the relative difference in density, and H the depth.',
    ],
  ],
  twoFluids: [
    REYNOLDS,
    ['Eötvös number', 'Gravity against surface tension. The higher it is, the more a bubble deforms.'],
    ['Weber number', 'Inertia against surface tension, where there is no gravity.'],
    ['Centroid', 'The middle of all the drops or bubbles, taken as one body.'],
    ['Circularity, sphericity', '1 for one round drop, and less the more it is deformed or broken up.'],
    ['The rest', 'The fluid around the drops or bubbles.'],
  ],
  water: [
    REYNOLDS,
    [
      'Still depth',
      'The depth of the water at rest. The picture shows how far the surface is above or below it.',
    ],
    ['Energy of the waves', 'That of the motion, plus what the surface would lose by lying flat.'],
    [
      'Supercritical area',
      'Where the water is faster than its own waves, √(gh), so that its Froude number is above 1.',
    ],
  ],
  particles: [
    ['Density ratio', 'The density of a particle over that of the fluid.'],
    [
      'Restitution',
      'The share of its speed that a particle keeps in a bounce. A fluid cushions the bounce, and lowers it.',
    ],
    ['Fed, filled', 'The share of the volume that particles take up, in the inflow and at the start.'],
    ['Fluid', 'Without it, the particles fly as dry grains.'],
    [
      'Stokes number',
      'A particle’s inertia against the fluid’s drag. Low values follow the flow, and high ones fly straight.',
    ],
    ['Effective Re', 'The Reynolds number of the mixture, with its own density and viscosity.'],
  ],
} as const satisfies Record<string, Terms>;

export type GlossaryTopic = keyof typeof GLOSSARY;

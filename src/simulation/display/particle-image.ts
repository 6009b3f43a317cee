// The image that the view draws resolved particles from, with two texels for each slot of the pool. They are laid out as
// a marker's point, and the last channel holds the turn about z.

/** Slots in a row. */
export const PARTICLE_COLUMNS = 128;

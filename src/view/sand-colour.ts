import { clamp, mix, vec3 } from 'three/tsl';
import type { Node } from 'three/webgpu';

/** For a texel of the bed: dark in a hole and pale on a ridge, within a fraction of the reference length, and greyer where it is fixed. */
export function sandColour(bed: Node<'vec4'>): Node<'vec3'> {
  const lowered = mix(vec3(0.84, 0.7, 0.46), vec3(0.55, 0.37, 0.2), clamp(bed.z.mul(-2.5), 0, 1));
  const raised = mix(lowered, vec3(1, 0.96, 0.83), clamp(bed.z.mul(3), 0, 1));
  return mix(raised, vec3(0.5, 0.48, 0.45), clamp(bed.y.div(bed.x.max(0.01)), 0, 1).mul(0.5));
}

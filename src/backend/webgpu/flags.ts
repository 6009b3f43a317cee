// The specification's flag values. Node has no `GPUBufferUsage` and its kin unless they are made global.
export const BUFFER = {
  mapRead: 0x1,
  copySource: 0x4,
  copyTarget: 0x8,
  uniform: 0x40,
  storage: 0x80,
} as const;
export const TEXTURE = { copySource: 0x1, sampled: 0x4, storage: 0x8 } as const;
export const COMPUTE_STAGE = 0x4;
export const MAP_READ = 0x1;

import { ReferenceBackend } from '../../src/backend/reference/reference-backend.ts';

/**
 * Notes the passes in which one invocation writes what another touches, with no barrier of their workgroup between.
 * Half-words are separate elements here: the shader changes each with an atomic exclusive-or.
 */
export function watchedDevice(races) {
  let [program, touched] = [undefined, new Map()];
  return new ReferenceBackend({
    beginPass: (pass) => ([program, touched] = [pass.kernel.program, new Map()]),
    access(kind, array, index, { invocation, workgroup, barriers, storageBarriers }, isShared) {
      if (kind === 'atomicAdd') return;
      if (!touched.has(array)) touched.set(array, new Array(array.length));
      const phase = isShared ? barriers : storageBarriers;
      const record = (touched.get(array)[index] ??= {
        workgroup,
        strangers: false,
        written: false,
        phase,
        invocation,
        rivals: false,
        writtenNow: false,
      });
      if (record.phase !== phase)
        Object.assign(record, { phase, invocation, rivals: false, writtenNow: false });
      record.rivals ||= record.invocation !== invocation;
      record.strangers ||= record.workgroup !== workgroup;
      record.writtenNow ||= kind === 'store';
      record.written ||= kind === 'store';
      if ((record.rivals && record.writtenNow) || (record.strangers && record.written))
        races.add(program.name);
    },
  });
}

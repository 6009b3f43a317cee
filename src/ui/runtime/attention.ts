const PATIENCE_MILLISECONDS = 1500;

let lastInputAt = -Infinity;
for (const type of ['pointerdown', 'pointermove', 'wheel', 'keydown'])
  addEventListener(type, () => (lastInputAt = performance.now()), { capture: true, passive: true });

/** The user has not touched anything for a moment, and so waits for no answer. */
export function isOnlyWatching(now: number): boolean {
  return now - lastInputAt > PATIENCE_MILLISECONDS;
}

import { useThree } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useMemo, useSyncExternalStore } from 'react';
import type { Scenario } from '../scenario/schema.ts';
import { paneScaleOf, type ColourScale } from './colour-scale.ts';
import type { PaneId } from './panes.ts';
import type { PictureFeed, ShownPicture } from './picture-feed.ts';
import type { Theme } from './theme.ts';

export interface PaneSource {
  readonly id: PaneId;
  readonly feed: PictureFeed;
  readonly scenario: Scenario;
  readonly theme: Theme;
}

/** A pane's picture and colours, redrawn at each frame. Between a 2D and a 3D scene it has none for a moment. */
export function usePicture({ id, feed, scenario, theme }: PaneSource): {
  picture?: ShownPicture;
  scale?: ColourScale;
} {
  const latest = useSyncExternalStore(feed.subscribe, feed.current);
  const picture = latest?.map.extent.length === scenario.domain.size.length ? latest : undefined;
  const invalidate = useThree((state) => state.invalidate);
  const scale = useMemo(
    () =>
      picture &&
      paneScaleOf(scenario, id, picture.field, theme, picture.selfScaled ? 1 : undefined, picture.sensor),
    [scenario, id, picture, theme],
  );
  useEffect(() => feed.subscribe(() => invalidate()), [feed, invalidate]);
  useLayoutEffect(() => invalidate());
  return { picture, scale };
}

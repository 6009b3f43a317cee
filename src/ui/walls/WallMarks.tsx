import { useEffect, type ReactNode } from 'react';
import type { Side } from '../../scenario/compare.ts';
import { reattachmentOf } from '../../simulation/walls/reattachment.ts';
import { isUniformAlongX, USUAL_STATION } from '../../simulation/walls/wall-profile.ts';
import { useScenario } from '../state/scenario-store.ts';
import { MARK_COLOURS } from '../vortices/marks.ts';
import { reattachmentMark, useReattachment, type Projection } from './reattachment-mark.ts';
import { useMeanFlow } from './use-mean-flow.ts';

interface Props {
  readonly side: Side;
  readonly toPixel: Projection;
}

/** Over a 2D or a 3D picture. */
export default function WallMarks(props: Props): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { reattachment, plot, station = USUAL_STATION } = scenario.view;
  const [length = 1, height = 1, ...depth] = scenario.domain.size;
  const ends = [0, height].flatMap(
    (y) => props.toPixel([station * length, y, ...depth.map((z) => z / 2)])?.join(' ') ?? [],
  );
  return (
    <>
      {plot === 'wall' && !isUniformAlongX(scenario) && ends.length === 2 && (
        <g className="instrument">
          <path d={`M${ends.join('L')}`} className="halo" />
          <path d={`M${ends.join('L')}`} />
        </g>
      )}
      {reattachment && <ReattachmentMark {...props} />}
    </>
  );
}

function ReattachmentMark({ side, toPixel }: Props): ReactNode {
  const found = useMeanFlow(side, reattachmentOf, side)?.find((each) => each.side === side)?.value;
  useEffect(() => {
    useReattachment.setState({ [side]: found });
    return () => useReattachment.setState({ [side]: undefined });
  }, [side, found]);
  const mark = found && reattachmentMark(found, toPixel);
  if (!mark) return null;
  const [x, y] = mark.place;
  return (
    <g fill="none" strokeLinejoin="round" data-testid={`reattachment-${side}`}>
      <path d={mark.path} stroke={MARK_COLOURS.halo} strokeWidth={4.5} />
      <path d={mark.path} stroke={MARK_COLOURS.found} strokeWidth={2} />
      <text
        x={x}
        y={y}
        textAnchor="middle"
        style={{ fill: MARK_COLOURS.found, stroke: MARK_COLOURS.halo, fontWeight: 600 }}
      >
        {mark.text}
      </text>
    </g>
  );
}

import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { RackReport } from '../../../rack/report.ts';
import type { StageProps } from '../../shell/stage.ts';

const RANGE_DECIBELS = 48;
const FALL_DECIBELS_PER_SECOND = 40;
const STEPS = 96;
const SHADE = '#040605e6';

interface MeterProps extends StageProps {
  readonly name: string;
  peakOf(report: RackReport): number;
}

/** It moves every frame, so it shades its lamps on a canvas: a change of style would composite the whole page anew. */
export function Meter({ stage, name, peakOf }: MeterProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const shade = canvas.current?.getContext('2d');
    if (!shade) return undefined;
    shade.fillStyle = SHADE;
    let decibels = -RANGE_DECIBELS;
    let seconds = 0;
    let shaded = -1;
    return stage.heard.report.subscribe((report) => {
      if (report) {
        const fallen = decibels - (report.seconds - seconds) * FALL_DECIBELS_PER_SECOND;
        decibels = Math.max(-RANGE_DECIBELS, fallen, 20 * Math.log10(peakOf(report)));
        seconds = report.seconds;
      }
      const steps = Math.round((STEPS * Math.max(0, -decibels)) / RANGE_DECIBELS);
      if (steps === shaded) return;
      shaded = steps;
      shade.clearRect(0, 0, 1, STEPS);
      shade.fillRect(0, 0, 1, steps);
    });
  }, [stage, name]);
  return (
    <div class="meter" role="img" aria-label={`${name} meter`}>
      <canvas ref={canvas} width={1} height={STEPS} />
    </div>
  );
}

import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { RackReport } from '../../../rack/report.ts';
import type { StageProps } from '../../shell/stage.ts';

const RANGE_DECIBELS = 48;
const FALL_DECIBELS_PER_SECOND = 40;

interface MeterProps extends StageProps {
  readonly name: string;
  peakOf(report: RackReport): number;
}

/** It moves every frame, so it writes to its element and is never rendered again. */
export function Meter({ stage, name, peakOf }: MeterProps): JSX.Element {
  const shade = useRef<HTMLElement>(null);
  useEffect(() => {
    let decibels = -RANGE_DECIBELS;
    let seconds = 0;
    return stage.heard.report.subscribe((report) => {
      if (!report || !shade.current) return;
      const fallen = decibels - (report.seconds - seconds) * FALL_DECIBELS_PER_SECOND;
      decibels = Math.max(-RANGE_DECIBELS, fallen, 20 * Math.log10(peakOf(report)));
      seconds = report.seconds;
      shade.current.style.scale = `1 ${Math.max(0, -decibels / RANGE_DECIBELS).toFixed(3)}`;
    });
  }, [stage, name]);
  return (
    <div class="meter" role="img" aria-label={`${name} meter`}>
      <i ref={shade} />
    </div>
  );
}

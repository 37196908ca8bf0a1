import type { JSX } from 'preact';
import { DEFAULT_STRIP, type Strip } from '../../../bus/desk.ts';
import type { StageProps } from '../../shell/stage.ts';
import { Knob } from '../../widgets/knob.tsx';
import { Meter } from './meter.tsx';
import { levelAt, travelAt } from './taper.ts';

interface StripProps extends StageProps {
  readonly machine: string;
  readonly strip: Strip;
  move(settings: Partial<Strip>): void;
}

const KNOBS = [
  ['delay', 'dly'],
  ['reverb', 'rev'],
  ['pan', 'pan'],
] as const;

const decibelsOf = (level: number): string => (level > 0 ? (20 * Math.log10(level)).toFixed(1) : 'off');

/** Each control carries `data-control="desk:<machine>:<setting>"`, by which a MIDI controller can learn it. */
export function ChannelStrip({ stage, machine, strip, move }: StripProps): JSX.Element {
  const control = (setting: keyof Strip): string => `desk:${machine}:${setting}`;
  return (
    <fieldset class={strip.mute ? 'strip muted' : 'strip'} aria-label={`${machine} channel`}>
      <div class="strip-name">{machine}</div>
      <div class="strip-body">
        <div class="strip-knobs">
          {KNOBS.map(([setting, label]) => (
            <div key={setting} data-control={control(setting)}>
              <Knob
                name={`${machine} ${setting}`}
                label={label}
                value={strip[setting]}
                rest={DEFAULT_STRIP[setting]}
                onChange={(value) => move({ [setting]: value })}
              />
            </div>
          ))}
        </div>
        <input
          type="range"
          class="fader"
          data-control={control('level')}
          aria-label={`${machine} level`}
          aria-valuetext={`${decibelsOf(strip.level)} dB`}
          min={0}
          max={1}
          step={0.01}
          value={travelAt(strip.level)}
          onInput={(event) => move({ level: levelAt(event.currentTarget.valueAsNumber) })}
          onDblClick={() => move({ level: DEFAULT_STRIP.level })}
        />
        <Meter
          stage={stage}
          name={machine}
          peakOf={({ machines }) => machines.find(({ name }) => name === machine)?.peak ?? 0}
        />
      </div>
      <div class="strip-level">{decibelsOf(strip.level)} dB</div>
      <div class="strip-switches">
        {(['mute', 'solo'] as const).map((setting) => (
          <button
            key={setting}
            type="button"
            class={setting}
            data-control={control(setting)}
            aria-label={`${machine} ${setting}`}
            aria-pressed={strip[setting]}
            onClick={() => move({ [setting]: !strip[setting] })}
          >
            {setting[0].toUpperCase()}
          </button>
        ))}
      </div>
    </fieldset>
  );
}

import type { JSX } from 'preact';
import type { Lock } from '../../../midi/clock/follower.ts';
import type { MidiProps } from './midi.ts';

const LOCK_WORDS: Record<Lock, string> = {
  silent: 'no pulses',
  locking: 'locking',
  locked: 'locked',
  coasting: 'no pulses, running on',
};

export function ClockLight({ midi: { connection } }: MidiProps): JSX.Element | null {
  if (!connection.followed.value) return null;
  const { lock, isRunning, bpm } = connection.clock.value;
  const tempo = bpm && lock !== 'silent' ? ` at ${bpm.toFixed(1)}` : '';
  return (
    <span class={`midi-clock ${lock}`}>
      <i class={lock === 'locked' ? 'lamp on' : 'lamp'} /> MIDI clock: {LOCK_WORDS[lock]}
      {tempo}
      {isRunning ? '' : ', waiting for Start'}
    </span>
  );
}

/** The modes in which keys and clicks do something else than usual. */
export function Modes({ midi: { keys, computerKeys, controllers } }: MidiProps): JSX.Element {
  const learning = controllers.learning.value;
  return (
    <>
      {computerKeys.isOn.value && (
        <span class="warning">Letters play from C{computerKeys.octave.value}. Esc ends it</span>
      )}
      {keys.recorder.value && <span class="error">Recording</span>}
      {learning && (
        <span class="warning">
          {learning.control
            ? `Move a controller for ${learning.control}`
            : 'Learning: pick a slider, fader or mute'}
        </span>
      )}
    </>
  );
}

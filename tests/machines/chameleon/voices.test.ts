import { describe, expect, test } from 'vitest';
import { pitchToHz } from '../../../src/machines/signal/pitch.ts';
import { ending, onset, peak, rms, slice, steepestStep } from '../../support/measure.ts';
import { renderSound } from '../../support/perform.ts';
import { ALL, amplitudeAt, cluster, displayed, ftype, playDsp, RATE, STILL, spec } from './support.ts';

const heardPitches = (sound, notes) =>
  notes.map(({ pitch }) => pitch).filter((pitch) => amplitudeAt(sound, pitchToHz(pitch)) > 0.005);
const QUIET_SINE = { sound: 'sine', seconds: 5, controls: { ...STILL, gain: 0.1 } };

describe('timing', () => {
  test.each(['bass4', 'saw'])('%s is the same samples on whichever frame it starts', (sound) => {
    // The gap is one frame more than whole blocks, so the notes meet every frame of a block.
    const starts = Array.from({ length: 64 }, (_, index) => 480 + index * 1281);
    const notes = starts.map((frame) => ({
      sound,
      at: frame / RATE,
      seconds: 0.005,
      controls: { release: 0.005 },
    }));
    const { samples } = playDsp(notes, { seconds: 1.75 });
    const [first, ...others] = starts.map((frame) => [...samples.subarray(frame - 1, frame + 600)]);
    expect(first[0]).toBe(0);
    expect(first[1] + first[2]).not.toBe(0);
    for (const other of others) {
      expect(Math.max(...other.map((sample, index) => Math.abs(sample - first[index])))).toBeLessThan(1e-5);
    }
  });

  test.each([22_050, 44_100, 48_000, 96_000])('every sound starts within 0.5 ms at %i Hz', (rate) => {
    for (const sound of ALL) {
      // The second note wakes a chip that has gone to sleep.
      const notes = [0.01, 0.2537].map((at) => ({
        sound,
        at,
        seconds: 0.02,
        controls: { trig: 0, release: 0 },
      }));
      const played = playDsp(notes, { rate, seconds: 0.3 });
      expect(Math.abs(onset(played) - 0.01), sound).toBeLessThan(0.0005);
      expect(Math.abs(0.2 + onset(slice(played, 0.2)) - 0.2537), sound).toBeLessThan(0.0005);
    }
  });

  test('a bass line with a sweeping filter plays as written, from the first sample', () => {
    const source = `bpm(124)
      const riff = "<c2 c2 eb2 g1>*8"
      bass: note(riff).s("bass4").cutoff(sine.range(300, 2400).slow(4)).resonance(slider(0.6, 0, 1)).to(dsp)`;
    const sound = { samples: renderSound(source, 1).stems.get('dsp'), rate: RATE };
    expect(onset(sound)).toBeLessThan(0.0005);
    const third = slice(sound, 0.55, 0.72);
    expect(amplitudeAt(third, pitchToHz(39))).toBeGreaterThan(0.05);
  });

  test("Strudel's names reach the firmware", () => {
    const render = (text) => renderSound(`bpm(960)\n${text}`, 1).stems.get('dsp');
    const ours = render('note("c3").s("saw").cutoff(500).ftype("lowpass4")');
    expect(render('note("c3").s("sawtooth").lpf(500).ftype("24db")')).toEqual(ours);
    expect(render('note("c3").s("sawtooth").lpf(500).ftype("12db")')).not.toEqual(ours);
  });
});

describe('envelopes', () => {
  const shape = { attack: 0.1, decay: 0.1, sustain: 0.4, release: 0.2 };
  function levels(sound, controls, seconds, times) {
    const played = (more) =>
      playDsp([{ sound, pitch: 105, seconds, controls: { ...STILL, ftype: ftype('none'), ...more } }]);
    const full = rms(slice(played({}), 0.06, 0.08));
    const shaped = played(controls);
    return times.map((time) => rms(slice(shaped, 0.048 + time, 0.052 + time)) / full);
  }
  const expectNear = (found, wanted) => {
    found.forEach((level, index) => {
      expect(Math.abs(level - wanted[index]), `point ${index}`).toBeLessThan(0.025);
    });
  };

  test("the report's is exponential, and arrives on time", () => {
    const overshoot = Math.E / (Math.E - 1);
    const half = overshoot * (1 - Math.exp(-0.5));
    const found = levels('bass', shape, 0.7, [0.05, 0.1, 0.2, 0.69, 0.8, 0.905]);
    expectNear(found, [half, 1, 0.4 + 0.6 / Math.E, 0.4, 0.4 * (1 - half), 0]);
  });

  test("Lane's rises in a line, and falls 99% of the way in its time", () => {
    const found = levels('sine', shape, 0.5, [0.025, 0.05, 0.15, 0.2, 0.49, 0.6, 0.705]);
    expectNear(found, [0.25, 0.5, 0.46, 0.406, 0.4, 0.037, 0]);
  });

  test('a pulse trigger goes through its stages whatever the length, and a level trigger waits', () => {
    const end = (trig, seconds) =>
      ending(playDsp([{ sound: 'epiano', seconds, controls: { ...shape, trig } }]), 1e-5) - 0.05;
    expect(end(1, 0.01)).toBeCloseTo(0.4, 2);
    expect(end(1, 0.7)).toBeCloseTo(0.4, 2);
    expect(end(0, 0.7)).toBeCloseTo(0.9, 2);
  });

  test('a note of no length is heard, and ends', () => {
    const played = playDsp([{ sound: 'bass', seconds: 0 }], { seconds: 0.2 });
    expect(peak(played)).toBeGreaterThan(0.1);
    expect(peak(slice(played, 0.11))).toBe(0);
  });
});

describe('voices', () => {
  test('a chord of 32 notes at one instant loses none', () => {
    const notes = cluster(32, QUIET_SINE, 70);
    const played = playDsp(notes, { seconds: 0.4 });
    expect(heardPitches(slice(played, 0.1), notes)).toHaveLength(32);
    expect(displayed(played.machine).text).toMatch(/^VOICES {3}32\/ {2}32CYCLES +\d+\/2083$/);
  });

  test('a full house steals the oldest voices, without a click', () => {
    const notes = cluster(35, QUIET_SINE, 70).map((note, index) => ({ ...note, at: 0.02 + index * 0.002 }));
    const heard = heardPitches(slice(playDsp(notes, { seconds: 0.4 }), 0.1), notes);
    expect(heard).toEqual(notes.slice(3).map(({ pitch }) => pitch));

    const victim = { sound: 'sine', pitch: 36, at: 0.01, seconds: 5, controls: STILL };
    const thieves = cluster(32, { sound: 'sine', at: 0.0903, controls: { gain: 0 } });
    const robbed = playDsp([victim, ...thieves], { seconds: 0.12 });
    expect(ending(robbed)).toBeCloseTo(0.09, 2);
    expect(steepestStep(slice(robbed, 0.02))).toBeLessThan(0.01);
  });

  test('of too many notes at once the last 32 play, as the spec says', () => {
    const notes = cluster(40, QUIET_SINE, 70);
    const heard = heardPitches(slice(playDsp(notes, { seconds: 0.4 }), 0.1), notes);
    expect(heard).toEqual(notes.slice(8).map(({ pitch }) => pitch));
    expect(spec.clash(notes)).toContain('last 32 of these 40');
    expect(spec.clash(notes.slice(8))).toBeUndefined();
  });

  test.each(spec.sounds)(
    '32 voices of any $name fit, even when all are stolen at once',
    ({ name, variants }) => {
      for (let variant = 0; variant < variants; variant++) {
        const note = { sound: name, variant, seconds: 5, controls: { sustain: 1, trig: 0 } };
        const notes = [0.01, 0.03, 0.032].flatMap((at) => cluster(32, { ...note, at }));
        const { machine } = playDsp(notes, { seconds: 0.07 });
        expect(machine.snapshot().fault, `variant ${variant}`).toBe('');
        expect(displayed(machine).voices).toBe(32);
        expect(displayed(machine).cycles).toBeLessThan(2083);
      }
    },
  );

  test('with every module on, 24 voices fit, and more are dropped rather than played late', () => {
    const controls = { ...STILL, ftype: ftype('highpass4'), hpf: 99, ring: 0.5, vib: 5, lpdepth: 1 };
    const house = (count) => playDsp(cluster(count, { sound: 'square', controls }), { seconds: 0.1 }).machine;
    expect(house(24).fault).toBeUndefined();
    const full = house(32);
    expect(full.fault).toMatch(/overran the frame/);
    expect(displayed(full).voices).toBeGreaterThanOrEqual(24);
  });

  test('nothing sticks after a flood, and the chip goes to sleep', () => {
    const notes = Array.from({ length: 3000 }, (_, index) => ({
      sound: ALL[index % ALL.length],
      pitch: (index * 7) % 128,
      at: 0.01 + index / 15_000,
      seconds: (index % 5) / 100,
      controls: { trig: 0, release: 0.02 },
    }));
    const played = playDsp(notes, { seconds: 0.4 });
    expect(played.machine.snapshot().fault).not.toMatch(/reset/);
    expect(peak(slice(played, 0.3))).toBe(0);
    expect(displayed(played.machine).voices).toBe(0);
    expect(played.machine.inspect().load).toBe(0);
  });

  test('a key ends its own note, even before it has begun', () => {
    const held = (key, pitch, at) => ({ ...QUIET_SINE, seconds: Infinity, key, pitch, at });
    const notes = [held(1, 70, 0.02), held(2, 80, 0.02), held(3, 90, 0.1)];
    const keyUp = (key, at) => ({ at: at - 0.009, act: (machine) => machine.release(key, at * RATE) });
    const played = playDsp([...notes, keyUp(3, 0.1), keyUp(1, 0.3)], { seconds: 0.6 });
    expect(heardPitches(slice(played, 0.2, 0.3), notes)).toEqual([70, 80]);
    expect(heardPitches(slice(played, 0.4), notes)).toEqual([80]);
  });

  test('silence stops everything now, and the next note is on time', () => {
    const stop = { at: 0.096, act: (machine) => machine.silence() };
    const notes = [0.02, 0.1, 0.2].map((at) => ({ sound: 'epiano', at }));
    const played = playDsp([...notes, stop], { seconds: 0.25 });
    expect(peak(slice(played, 0.096, 0.2))).toBe(0);
    expect(onset(slice(played, 0.2))).toBeLessThan(0.0005);
  });
});

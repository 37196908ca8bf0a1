import { secondsAt } from '../../src/bus/timeline.ts';
import { specs } from '../../src/machines/catalogue.ts';
import { render } from '../../src/rack/render.ts';
import { actionsOfSet, Playback } from '../../src/sequencer/playback.ts';
import { firstBarOf, totalBars } from '../../src/sequencer/running-order.ts';

const BARS_WITHOUT_SCENES = 32;

const lengthOf = ({ scenes }) => totalBars(scenes) || BARS_WITHOUT_SCENES;

const performanceOf = (score, actions = []) => ({
  actions: [...actionsOfSet(''), ...actions],
  compile: () => ({ score, diagnostics: [] }),
});

/** Every onset of the running order, each with its cycle as `at`. */
export function playThrough(score) {
  const bars = lengthOf(score);
  const playback = new Playback(performanceOf(score), bars);
  const onsets = Array.from({ length: bars }, (_, bar) => playback.playBar(bar))
    .flat()
    .map(({ onset, begin }) => ({ ...onset, at: begin }));
  return { onsets, seconds: secondsAt(playback.timeline, bars) };
}

/** What the compiler would say of each track if it tried every bar, and not just the first two. */
export function complaintsAbout(score) {
  const complaints = new Set();
  for (const { tracks, bars } of [{ tracks: score.tracks, bars: lengthOf(score) }, ...score.scenes]) {
    for (const track of tracks) {
      const complain = (message) => complaints.add(`${track.name}: ${message}`);
      for (let cycle = 0; cycle < bars; cycle++) {
        const { bar } = track.trial(cycle, (_, message) => complain(message));
        if (bar.failure) complain(bar.failure.message);
        if (bar.onsets?.some(({ play, view }) => !play && !view)) complain('reaches no machine');
      }
    }
  }
  return [...complaints];
}

export function clashesIn(score, onsets) {
  return score.machines.flatMap(({ name, kind }) => {
    const instants = new Map();
    for (const { at, play } of onsets) {
      if (play?.machine === name) instants.set(at, [...(instants.get(at) ?? []), play.note]);
    }
    return [...instants].flatMap(([at, notes]) => {
      const clash = notes.length > 1 && specs.get(kind).clash?.(notes);
      return clash ? `${name} at cycle ${at}: ${clash}` : [];
    });
  });
}

/** The bars to listen to: late in each scene, where all its parts have come in and no fill has begun. */
export function excerptsOf({ scenes }) {
  if (scenes.length === 0) return [0, 6, 12];
  return scenes.map(({ bars }, index) => firstBarOf(scenes, index) + (bars < 8 ? 0 : bars - 8));
}

/** Renders those bars, one after another. */
export function listen(score, starts) {
  const seeks = starts.map((bar, at) => ({ at, do: 'seek', bar }));
  const options = { cycles: starts.length, sampleRate: 48_000, tailSeconds: 0 };
  const peaks = new Map();
  const faults = new Set();
  let master = { peak: 0, limiting: 1 };
  for (const { rack } of render(performanceOf(score, seeks), options)) {
    master = rack.mixer;
    for (const { slot, peak } of rack.mixer.channels) {
      peaks.set(slot.name, peak);
      if (slot.fault) faults.add(`${slot.name}: ${slot.fault}`);
    }
  }
  return { peaks, faults: [...faults], peak: master.peak, limiting: master.limiting };
}

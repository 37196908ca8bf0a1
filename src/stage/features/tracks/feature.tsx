import { Decoration } from '@codemirror/view';
import { computed, effect, useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import type { Section } from '../../../sequencer/outlook.ts';
import { decorationLayer } from '../../editor/decorations.ts';
import type { Stage, StageProps } from '../../shell/stage.ts';
import { currentTracks, silentTracks } from './silence.ts';
import './tracks.css';

type Switch = 'mute' | 'solo';

const SILENT = Decoration.mark({ class: 'track-silent' });

const namesWith = (what: Switch, { muted, soloed }: Section): readonly string[] =>
  what === 'mute' ? muted : soloed;

function toggle({ engine, heard }: Stage, what: Switch, track: string): void {
  const planned = heard.planned.peek();
  engine.perform({ do: what, track, on: !namesWith(what, planned).includes(track) });
}

/** The track that holds the cursor, or else one on its line. */
function trackAtCursor(stage: Stage): string {
  const { state } = stage.text.view;
  const { head } = state.selection.main;
  for (const near of [{ from: head, to: head }, state.doc.lineAt(head)]) {
    for (const outline of [stage.outline.peek(), stage.text.outline.peek()]) {
      const track = outline?.tracks.find((each) => {
        const place = stage.text.locate(outline, each);
        return place && place.from <= near.to && place.to >= near.from;
      });
      if (track) return track.name;
    }
  }
  throw new Error('Put the cursor in a track first.');
}

function Chip({ stage, name, silent }: StageProps & { name: string; silent: boolean }): JSX.Element {
  const { heard } = stage;
  const lamp = useComputed(() =>
    heard.sounding.value.some(({ track }) => track === name) ? 'lamp on' : 'lamp',
  );
  return (
    <span class={silent ? 'track-chip silent' : 'track-chip'}>
      <i class={lamp} />
      <span>{name}</span>
      {(['mute', 'solo'] as const).map((what) => (
        <button
          key={what}
          type="button"
          class={what}
          data-control={`track:${name}:${what}`}
          aria-label={`${what} track ${name}`}
          aria-pressed={namesWith(what, heard.section.value).includes(name)}
          onClick={() => toggle(stage, what, name)}
        >
          {what[0].toUpperCase()}
        </button>
      ))}
    </span>
  );
}

export function attach(stage: Stage): void {
  const { commands, engine, heard, text } = stage;
  const silent = computed(() => silentTracks(stage.outline.value, heard.section.value));
  const show = decorationLayer(text);
  effect(() => {
    const outline = stage.outline.value;
    const places = silent.value.flatMap((track) => (outline && text.locate(outline, track)) ?? []);
    show(places.filter(({ from, to }) => from < to).map(({ from, to }) => SILENT.range(from, to)));
  });

  stage.add('below-text', 95, () => (
    <div class="track-chips">
      {currentTracks(stage.outline.value, heard.section.value).map((track) => (
        <Chip
          key={`${track.scene} ${track.name}`}
          stage={stage}
          name={track.name}
          silent={silent.value.includes(track)}
        />
      ))}
    </div>
  ));
  commands.add({
    id: 'mute',
    title: 'Mute or unmute the track at the cursor',
    keys: ['Mod-m'],
    run: () => toggle(stage, 'mute', trackAtCursor(stage)),
  });
  commands.add({
    id: 'solo',
    title: 'Solo the track at the cursor, or end its solo',
    keys: ['Mod-Shift-m'],
    run: () => toggle(stage, 'solo', trackAtCursor(stage)),
  });
  commands.add({
    id: 'unmute-all',
    title: "End every track's mute and solo",
    run() {
      for (const what of ['mute', 'solo'] as const) {
        for (const track of namesWith(what, heard.section.peek()))
          engine.perform({ do: what, track, on: false });
      }
    },
  });
}

import type { Stage } from '../../shell/stage.ts';
import { Midi } from './midi.ts';
import { clockSource, wanted } from './settings.ts';
import { ClockLight, Modes } from './status.tsx';
import './midi.css';

function explainEvaluations({ engine, notices }: Stage, { connection }: Midi): void {
  let hadTempo = false;
  let hasOffered = false;
  engine.on('started', () => notices.dismiss('midi-start'));
  engine.on('evaluated', ({ outline, lands, source }) => {
    if (!outline) return;
    const port = connection.followed.peek();
    const hasTempo = port !== '' && outline.namesTempo;
    if (hasTempo && !hadTempo) notices.show("The set's tempo is ignored while following MIDI clock.");
    hadTempo = hasTempo;
    if (lands === undefined && !connection.clock.peek().isRunning) {
      const run = (): void => {
        clockSource.value = '';
      };
      const action = { label: 'Use own clock', run };
      notices.show(`Ready. It plays when ${port} sends Start.`, { topic: 'midi-start', action });
    }
    if (!hasOffered && !connection.isOn.peek() && /\bcc\(/.test(source)) {
      hasOffered = true;
      notices.show('cc() needs MIDI.', { action: { label: 'Turn on', run: () => void connection.turnOn() } });
    }
  });
}

export function attach(stage: Stage): void {
  const { commands, panels } = stage;
  const midi = new Midi(stage);
  if (wanted.peek()) void midi.connection.turnOn();
  explainEvaluations(stage, midi);

  stage.add('status', 40, () => <ClockLight midi={midi} />);
  stage.add('status', 41, () => <Modes midi={midi} />);
  commands.add({
    id: 'midi-keys',
    title: "Play notes on the computer's keys",
    keys: ['Mod-Shift-y'],
    run: () => midi.computerKeys.toggle(),
  });
  commands.add({
    id: 'midi-record',
    title: 'Record keys, and then write them as a pattern',
    keys: ['Mod-Shift-x'],
    run: () => midi.keys.toggleRecording(),
  });
  commands.add({
    id: 'midi-learn',
    title: 'Let sliders, faders and mutes learn MIDI controllers',
    run() {
      midi.controllers.toggleLearning();
      return midi.connection.turnOn();
    },
  });
  panels.add({
    id: 'midi',
    title: 'MIDI',
    order: 40,
    keys: ['Mod-Shift-k'],
    async load() {
      const { MidiPanel } = await import('./panel.tsx');
      return () => <MidiPanel stage={stage} midi={midi} />;
    },
  });
}

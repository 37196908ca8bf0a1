import type { JSX } from 'preact';
import { CHANNELS } from '../../../midi/message.ts';
import { voiceOn } from '../../../midi/voices.ts';
import { download } from '../../shell/download.ts';
import type { StageProps } from '../../shell/stage.ts';
import { commandButton } from '../../widgets/command-button.tsx';
import { NumberField, PortField } from './fields.tsx';
import type { MidiProps } from './midi.ts';
import * as settings from './settings.ts';

const MOST_RECORDED_BARS = 8;

function Ports({ midi: { connection } }: MidiProps): JSX.Element {
  const [inputs, outputs] = [connection.inputs.value, connection.outputs.value];
  const saveLog = (): void => download('clock', 'log', connection.clockLog());
  return (
    <>
      <span class="label">Clock</span>
      <div class="row">
        <PortField name="Clock source" none="Busker's own" ports={inputs} chosen={settings.clockSource} />
        <NumberField
          name="later by"
          hint="How much later than the clock Busker is heard. The output's latency is allowed for already"
          unit="ms"
          min={-250}
          max={250}
          chosen={settings.offsetMilliseconds}
        />
        <button type="button" disabled={!connection.clock.value.bpm} onClick={saveLog}>
          Save log
        </button>
      </div>
      <span class="label">Out</span>
      <div class="row">
        <PortField name="Clock output" none="No clock out" ports={outputs} chosen={settings.clockOutput} />
        <NumberField
          name="sent ahead by"
          hint="Gear plays on for this long while the page is blocked, and is this late to hear of a mute"
          unit="ms"
          min={50}
          max={2000}
          chosen={settings.aheadMilliseconds}
        />
      </div>
      <span class="label">In</span>
      <div class="row">
        <PortField
          name="Keyboard"
          none="Every keyboard and controller"
          ports={inputs}
          chosen={settings.keyboardInput}
        />
      </div>
    </>
  );
}

function Off({ midi: { connection } }: MidiProps): JSX.Element {
  const problem = connection.problem.value;
  return (
    <>
      <span class="label">MIDI</span>
      <div class="row">
        <button type="button" data-autofocus onClick={() => connection.turnOn()}>
          Turn on MIDI
        </button>
        <span class={problem ? 'warning' : 'dim'}>{problem ?? 'The browser will ask for permission.'}</span>
      </div>
    </>
  );
}

function Sound({ midi: { keys } }: MidiProps): JSX.Element {
  const { assignments, channel } = settings;
  const voices = keys.voices.value;
  function assign(index: number): void {
    const { machine, sound } = voices[index];
    const others = assignments.value.filter((other) => other.channel !== channel.value);
    assignments.value = [...others, { channel: channel.value, machine, sound }];
  }
  return (
    <div class="row">
      <NumberField
        name="channel"
        hint="The computer's keys play this one"
        min={1}
        max={CHANNELS}
        chosen={channel}
      />
      <select
        aria-label="The channel's sound"
        value={voices.indexOf(voiceOn(channel.value, assignments.value, voices))}
        onChange={(event) => assign(Number(event.currentTarget.value))}
      >
        {voices.map(({ machine, sound }, index) => (
          <option key={index} value={index}>
            {machine}: {sound}
          </option>
        ))}
      </select>
    </div>
  );
}

export function MidiPanel({ stage: { commands }, midi }: StageProps & MidiProps): JSX.Element {
  const { learnt } = settings;
  return (
    <div class="midi">
      {midi.connection.isOn.value ? <Ports midi={midi} /> : <Off midi={midi} />}
      <span class="label">Sound</span>
      <Sound midi={midi} />
      <span class="label">Keys</span>
      <div class="row">
        {commandButton(commands, 'midi-keys', "Computer's keys", midi.computerKeys.isOn.value)}
        {commandButton(commands, 'midi-record', 'Record', midi.keys.recorder.value !== undefined)}
        <NumberField
          name="bars"
          hint="The recorder loops over this many"
          min={1}
          max={MOST_RECORDED_BARS}
          chosen={settings.recordedBars}
        />
      </div>
      <span class="label">Knobs</span>
      <div class="row midi-learnt">
        {commandButton(commands, 'midi-learn', 'Learn', midi.controllers.learning.value !== undefined)}
        {learnt.value.map(({ channel, number, control }) => (
          <button
            key={control}
            type="button"
            title={`Forget controller ${number} on channel ${channel}`}
            onClick={() => {
              learnt.value = learnt.value.filter((other) => other.control !== control);
            }}
          >
            {number} → {control.split(':').slice(1).join(' ')} ×
          </button>
        ))}
      </div>
    </div>
  );
}

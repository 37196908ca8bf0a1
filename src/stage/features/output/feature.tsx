import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { setting } from '../../shell/settings.ts';
import type { Stage } from '../../shell/stage.ts';
import { Switch } from '../../widgets/switch.tsx';
import { Devices } from './devices.ts';
import './output.css';

export function attach(stage: Stage): void {
  const { engine, longBuffer } = stage;
  const openedLong = longBuffer.peek();
  const devices = new Devices(stage);
  const direct = setting('output.direct', false);
  const routed = signal<readonly string[]>([]);
  function route(): void {
    engine.setDirectOutputs(direct.peek());
    routed.value = engine.directOutputs;
  }
  direct.subscribe(route);
  devices.channels.subscribe(route);
  engine.on('evaluated', route);

  function OutputPanel(): JSX.Element {
    useEffect(() => void devices.refresh(), []);
    const channels = devices.channels.value;
    return (
      <div class="output column">
        <label class="row">
          <span class="label">Device</span>
          <select
            data-autofocus
            value={devices.inUse.value}
            onChange={(event) => devices.choose(event.currentTarget.value)}
          >
            <option value="">The system's default</option>
            {devices.all.value.map(({ deviceId, label }, index) => (
              <option key={deviceId} value={deviceId}>
                {label || `Output ${index + 1}`}
              </option>
            ))}
          </select>
        </label>
        {devices.all.value.length === 0 && (
          <div class="row dim">
            <button type="button" onClick={() => devices.askToList()}>
              List the devices
            </button>
            The browser asks for the microphone first. Nothing is recorded.
          </div>
        )}
        <Switch label="Use a long buffer, against underruns" on={longBuffer} />
        {longBuffer.value !== openedLong && (
          <span class="warning">Reload the page to change the buffer.</span>
        )}
        <Switch label="Give each machine a channel of its own" on={direct} />
        <ol class="output-channels" aria-label="Channels">
          {['mix L', 'mix R', ...routed.value].map((name) => (
            <li key={name}>{name}</li>
          ))}
        </ol>
        {direct.value && channels <= 2 && (
          <span class="warning">This device has {channels} channels, and the mix takes two.</span>
        )}
      </div>
    );
  }

  stage.panels.add({ id: 'output', title: 'Output', order: 90, load: () => OutputPanel });
}

import type { JSX } from 'preact';
import { DotText } from '../../widgets/dot-text.tsx';
import { type BrowserHost, LONGEST_NAME, MOST_TRIM_MILLISECONDS } from './browser-host.ts';

/** What is wrong, in plain words. */
export function troublesOf({ standing: { value: standing }, problem }: BrowserHost): string[] {
  if (problem.value) return [problem.value];
  if (standing?.link.is === 'refused')
    return [`This computer cannot join: ${standing.link.cause}. Ask for a new Join link.`];
  if (standing?.link.is !== 'up') return ['Looking for the broker.'];
  if (standing.stage === 'absent') return [standing.refusal ?? 'Waiting for the stage to be opened.'];
  return [...standing.problems];
}

function Machines({ host: { picked, standing } }: { host: BrowserHost }): JSX.Element {
  const known = standing.value?.machines ?? [];
  const names = [...new Set([...known.map(({ name }) => name), ...picked.value])];
  return (
    <fieldset class="host-machines">
      <legend class="label">Machines to play here</legend>
      {names.map((name) => (
        <label key={name}>
          <input
            type="checkbox"
            aria-label={name}
            checked={picked.value.includes(name)}
            onChange={({ currentTarget: { checked } }) => {
              picked.value = [...picked.value.filter((other) => other !== name), ...(checked ? [name] : [])];
            }}
          />
          <b>{name}</b>
          <span class="dim">{known.find((machine) => machine.name === name)?.host}</span>
        </label>
      ))}
    </fieldset>
  );
}

export function Chooser({ host, done }: { host: BrowserHost; done(): void }): JSX.Element {
  const { name, trim, picked, role } = host;
  function play(): void {
    void host.play();
    if (role.value === 'player') done();
  }
  function project(): void {
    role.value = 'projector';
    done();
  }
  function setTrim(milliseconds: number): void {
    trim.value = Math.max(-MOST_TRIM_MILLISECONDS, Math.min(MOST_TRIM_MILLISECONDS, milliseconds || 0));
  }
  return (
    <section class="host-chooser column" aria-label="Join the show">
      <DotText text="BUSKER HOST" />
      <label class="row">
        <span class="label">Name</span>
        <input
          value={name.value}
          placeholder={host.defaultName}
          maxLength={LONGEST_NAME}
          onInput={({ currentTarget }) => {
            name.value = currentTarget.value;
          }}
        />
      </label>
      <Machines host={host} />
      <label class="row">
        <span class="label">Trim</span>
        <input
          type="number"
          step="0.5"
          defaultValue={String(trim.peek())}
          onInput={(event) => setTrim(event.currentTarget.valueAsNumber)}
        />
        <span class="dim">ms later, or earlier if below 0</span>
      </label>
      <div class="row">
        <button type="button" disabled={picked.value.length === 0} onClick={play}>
          Play these machines
        </button>
        <button type="button" onClick={project}>
          Projector only
        </button>
      </div>
      <p class="warning" role="status">
        {troublesOf(host).join(' ')}
      </p>
    </section>
  );
}

import type { ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { encode } from 'uqr';
import type { HostOverview, Placement } from '../../../bus/mqtt/overview.ts';
import type { NetworkOverview } from './stage-session.ts';
import './network.css';

type Move = (machine: string, host: string | undefined) => void;

const STATES: Record<HostOverview['state'], string> = {
  ready: 'no machines',
  joining: 'joining',
  mute: 'no sound',
  lost: 'lost',
  left: 'left',
  refused: 'refused',
};

const milliseconds = (seconds: number): string => `${(seconds * 1000).toFixed(seconds < 0.01 ? 2 : 0)} ms`;

function QrCode({ text }: { text: string }): JSX.Element {
  const { size, data } = useMemo(() => encode(text, { border: 2 }), [text]);
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      class="network-code"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="The Join link as a QR code"
    >
      <path d={squares.join('')} />
    </svg>
  );
}

function Invitation({ link }: { link: string }): JSX.Element {
  return (
    <div class="column">
      <div class="row">
        <span class="label">Join</span>
        <input
          class="network-link"
          aria-label="Join link"
          readOnly
          value={link}
          onFocus={(event) => event.currentTarget.select()}
        />
        <button
          type="button"
          data-autofocus
          onClick={() => void navigator.clipboard.writeText(link).catch(() => {})}
        >
          Copy
        </button>
      </div>
      {link.startsWith('https') ? (
        <details>
          <summary class="dim">QR code</summary>
          <QrCode text={link} />
        </details>
      ) : (
        <span class="dim">This link works on this computer only. For others, use busker play --lan.</span>
      )}
    </div>
  );
}

function HostRow({ host: { name, state, watches, machines, figures } }: { host: HostOverview }): JSX.Element {
  const idle = state === 'mute' && watches ? 'projector' : STATES[state];
  return (
    <tr class={state === 'lost' || state === 'refused' ? 'warning' : undefined}>
      <th scope="row">{name}</th>
      <td>{(state === 'ready' && machines.join(' ')) || idle}</td>
      <td>{figures && milliseconds(figures.roundTrip)}</td>
      <td>{figures && milliseconds(figures.clockError)}</td>
      <td>{figures && `${Math.round(figures.load * 100)}%`}</td>
      <td class={figures?.late ? 'warning' : undefined}>{figures?.late}</td>
    </tr>
  );
}

function Place({
  placement,
  hosts,
  move,
}: {
  placement: Placement;
  hosts: readonly HostOverview[];
  move: Move;
}): JSX.Element {
  const { machine, host, home, movesAt } = placement;
  const choices = hosts.filter(({ id, state }) => state === 'ready' || id === home);
  return (
    <label class="network-place">
      <b>{machine}</b>
      <select
        aria-label={`${machine} plays on`}
        value={home ?? ''}
        onChange={(event) => move(machine, event.currentTarget.value || undefined)}
      >
        <option value="">Stage</option>
        {choices.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      {host !== home && (
        <span class="warning">{movesAt === undefined ? 'soon' : `at bar ${Math.floor(movesAt) + 1}`}</span>
      )}
    </label>
  );
}

function Drops({ overview: { drops, hosts } }: { overview: NetworkOverview }): JSX.Element | null {
  const counts = [
    ...Object.entries(drops).map(([cause, count]) => ({ what: cause, count })),
    ...hosts.map(({ name, figures }) => ({ what: `at ${name}`, count: figures?.dropped })),
  ].filter(({ count }) => count);
  if (counts.length === 0) return null;
  return (
    <span class="dim">
      Messages dropped: {counts.map(({ count, what }) => `${count} ${what}`).join(', ')}
    </span>
  );
}

interface PanelProps {
  readonly link: string | undefined;
  readonly overview: ReadonlySignal<NetworkOverview | undefined>;
  readonly move: Move;
}

export function NetworkPanel({ link, overview: { value: overview }, move }: PanelProps): JSX.Element {
  if (!link) {
    return (
      <p class="dim">
        To play machines on other computers, start this stage with busker play, and open it on the same
        computer.
      </p>
    );
  }
  const hosts = overview?.hosts ?? [];
  return (
    <div class="network column">
      <Invitation link={link} />
      {overview?.link.is !== 'up' && (
        <span class="warning">
          The broker cannot be reached{overview?.link.cause && `: ${overview.link.cause}`}. Trying again.
        </span>
      )}
      {overview && hosts.length > 0 ? (
        <>
          <table class="network-hosts" aria-label="Hosts">
            <thead>
              <tr>
                {['Host', 'Machines', 'Round trip', 'Clock error', 'Load', 'Late'].map((title) => (
                  <th key={title} scope="col" class="label">
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {hosts.map((host) => (
                <HostRow key={host.id} host={host} />
              ))}
            </tbody>
          </table>
          {[...new Set(hosts.flatMap(({ problems }) => problems))].map((problem) => (
            <span key={problem} class="warning">
              {problem}
            </span>
          ))}
          <div class="network-places">
            {overview.placements.map((placement) => (
              <Place key={placement.machine} placement={placement} hosts={hosts} move={move} />
            ))}
          </div>
        </>
      ) : (
        <span class="dim">
          No host has joined. Open the link in a browser, or give it to busker host --join.
        </span>
      )}
      {overview && <Drops overview={overview} />}
    </div>
  );
}

import type { Leases } from './leases.ts';
import { type Drops, describeVersion, VERSION } from './post.ts';
import type { Peer, Roll } from './roll.ts';
import { oneLine, type Status } from './schema.ts';

export interface HostOverview {
  readonly id: string;
  readonly name: string;
  readonly state: Status['state'] | 'lost' | 'refused';
  readonly watches: boolean;
  /** The machines that it plays now, or will at the next start. */
  readonly machines: readonly string[];
  readonly problems: readonly string[];
  readonly figures?: Pick<Status, 'roundTrip' | 'clockError' | 'load' | 'played' | 'late' | 'dropped'>;
}

/** Hosts are named by their ids, and nothing means the stage. */
export interface Placement {
  readonly machine: string;
  readonly host?: string;
  readonly home?: string;
  /** The cycle at which it leaves `host`, once that is settled. */
  readonly movesAt?: number;
}

/** The network as the performer sees it. */
export interface Overview {
  readonly hosts: readonly HostOverview[];
  readonly placements: readonly Placement[];
  readonly drops: Drops;
}

export function placementOf(
  machine: string,
  { roll, leases, cycle, now }: { roll: Roll; leases: Leases; cycle: number | undefined; now: number },
): Placement {
  const peer = roll.homeOf(machine, now);
  const home = peer?.id;
  if (cycle === undefined) return { machine, home, host: peer?.status?.state === 'ready' ? home : undefined };
  const host = leases.hostAt(machine, Math.max(0, cycle));
  const next = leases.all.find((lease) => lease.machine === machine && lease.until > cycle);
  if (host === home) return { machine, host, home };
  return { machine, host, home, movesAt: host === undefined ? next?.from : next?.until };
}

export function overviewOf(
  peer: Peer,
  roll: Roll,
  placements: readonly Placement[],
  now: number,
): HostOverview {
  const { id, claim, status, foreignVersion } = peer;
  const known = placements.map(({ machine }) => machine);
  const problems = foreignVersion
    ? [`A host runs ${foreignVersion}, and this stage ${describeVersion(VERSION)}. Use one version on both.`]
    : [...roll.refusalsOf(peer, known, now), ...(status?.problem ? [status.problem] : [])];
  const isLost = status?.state !== 'left' && (peer.isGone || now - peer.heardAt > 1);
  return {
    id,
    name: claim.name,
    state: foreignVersion ? 'refused' : isLost ? 'lost' : (status?.state ?? 'joining'),
    watches: claim.watches,
    machines: placements.filter(({ host }) => host === id).map(({ machine }) => machine),
    problems: problems.map(oneLine),
    figures: status,
  };
}

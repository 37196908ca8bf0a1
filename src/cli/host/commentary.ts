import { oneLine } from '../../bus/mqtt/schema.ts';
import type { HostStanding } from '../../stage/engine/host-session.ts';

const warn = (text: string): void => console.error(`busker: warning: ${oneLine(text)}`);

/** Prints what has changed, for whoever reads a host's terminal or log. */
export function comment(before: HostStanding | undefined, now: HostStanding, broker: string): void {
  const { link, stage, playing, problems } = now;
  if (link.is === 'down' && before?.link.is === 'up') warn('the link is down. Trying again.');
  else if (
    link.is === 'down' &&
    link.cause &&
    before?.link.is === 'down' &&
    !before.link.cause &&
    !before.machines.length
  ) {
    warn(`cannot reach ${broker} (${link.cause}). Trying again.`);
  }
  if (link.is === 'up' && before?.link.is !== 'up') console.log(`Connected: ${broker}`);
  if (stage !== (before?.stage ?? 'absent'))
    console.log(stage === 'found' ? 'Joined the stage.' : 'Waiting for the stage.');
  if (playing.join() !== (before?.playing.join() ?? ''))
    console.log(oneLine(`Playing: ${playing.join(', ') || 'nothing'}`));
  for (const problem of problems) if (!before?.problems.includes(problem)) warn(problem);
}

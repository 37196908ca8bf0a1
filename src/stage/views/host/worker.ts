import { AudioClock, systemSeconds } from '../../engine/audio-clock.ts';
import { HostSession } from '../../engine/host-session.ts';
import type { FromWorklet } from '../../engine/protocol.ts';
import { warmUps } from '../../engine/warm-ups.ts';
import type { FromHostWorker, ToHostWorker } from './messages.ts';

const SHOW_MILLISECONDS = 20;

const toPage = (message: FromHostWorker): void => postMessage(message);
const clock = new AudioClock();
let session: HostSession | undefined;
let worklet: MessagePort | undefined;

function connect(port: MessagePort): void {
  worklet = port;
  for (const warmUp of warmUps()) port.postMessage(warmUp);
  port.onmessage = ({ data }: MessageEvent<FromWorklet>) => {
    session?.hear(data);
    if (data.type !== 'report') return;
    const { machines, seconds } = data.report;
    toPage({
      type: 'screens',
      isOwn: true,
      screens: machines,
      at: clock.isKnown ? clock.systemAt(seconds) : systemSeconds(),
    });
  };
  session?.end.replaceRack();
}

function relayScreens({ end }: HostSession): void {
  let shown = end.screens;
  setInterval(() => {
    if (end.screens !== shown)
      toPage({ type: 'screens', isOwn: false, screens: end.screens, at: systemSeconds() });
    shown = end.screens;
  }, SHOW_MILLISECONDS);
}

self.onmessage = ({ data }: MessageEvent<ToHostWorker>) => {
  if (data.type === 'join') {
    session = new HostSession({
      ticket: data.ticket,
      claim: data.claim,
      toRack: (message) => worklet?.postMessage(message),
      heardAt: (system) => (clock.isKnown ? clock.heardAt(system) : undefined),
      changed: (standing) => toPage({ type: 'standing', standing }),
    });
    relayScreens(session);
  } else if (data.type === 'connect') connect(data.port);
  else if (data.type === 'clock') clock.add(data.reading);
  else if (data.type === 'claim') session?.setClaim(data.claim);
  else if (data.type === 'trim' && session) session.end.trim = data.seconds;
};

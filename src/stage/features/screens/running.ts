import { type ReadonlySignal, signal } from '@preact/signals';
import type { Heard } from '../../shell/heard.ts';

export interface RunningMachine {
  readonly name: string;
  readonly kind: string;
  readonly fault?: string;
}

/** Each run starts with fresh machines, so a screen outlasts its machine for a while and the rack keeps its shape. */
const LINGER_SECONDS = 8;

/** The machines that have a screen, in the order of the desk. It changes only when the list or a fault does. */
export function runningMachines(heard: Heard): ReadonlySignal<readonly RunningMachine[]> {
  const running = signal<readonly RunningMachine[]>([]);
  const seen = new Map<string, { machine: RunningMachine; seconds: number }>();
  heard.report.subscribe((report) => {
    if (!report) return;
    const { machines, seconds } = report;
    for (const { name, kind, fault } of machines) seen.set(name, { machine: { name, kind, fault }, seconds });
    for (const [name, last] of seen) if (seconds - last.seconds > LINGER_SECONDS) seen.delete(name);
    const order = heard.outline.peek()?.machines.map(({ name }) => name) ?? [];
    const list = [...seen.values()]
      .map(({ machine }) => machine)
      .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
    if (JSON.stringify(list) !== JSON.stringify(running.peek())) running.value = list;
  });
  return running;
}

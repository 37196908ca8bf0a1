import { EMPTY_SETUP } from '../../bus/setup.ts';
import { specs } from '../../machines/catalogue.ts';
import { buildProgram } from '../../machines/programs.ts';
import { Conductor } from './conductor.ts';
import { coreService } from './core-service.ts';
import type { FromWorker, ToWorker } from './protocol.ts';
import type { Service } from './service.ts';

type Methods = Record<string, (...parameters: unknown[]) => unknown>;

const toPage = (message: FromWorker): void => postMessage(message);
const conductor = new Conductor();
const found = import.meta.glob<Service>('../features/*/service.ts', { eager: true, import: 'service' });
const services = new Map(
  [coreService, ...Object.values(found)].map(({ name: service, attach }) => [
    service,
    attach(conductor, (name: string, event: unknown) =>
      toPage({ type: 'event', service, name, event }),
    ) as Methods,
  ]),
);

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'connect') {
    data.port.onmessage = (event) => conductor.hear(event.data);
    conductor.connect((message) => data.port.postMessage(message), data.device);
    return;
  }
  try {
    toPage({
      type: 'answer',
      id: data.id,
      result: await services.get(data.service)?.[data.method](...data.parameters),
    });
  } catch (error) {
    toPage({ type: 'answer', id: data.id, error: error instanceof Error ? error.message : String(error) });
  }
};

// Built now, a machine's firmware cannot hold up the edit that first uses it.
for (const { kind, sounds } of specs.values()) {
  const program = buildProgram(kind, EMPTY_SETUP);
  conductor.toWorklet({ type: 'warm-up', kind, program, sounds: sounds.map(({ name }) => name) });
}

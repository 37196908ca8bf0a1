import { Conductor } from './conductor.ts';
import { coreService } from './core-service.ts';
import { type FromWorker, type ToWorker, upToDate } from './protocol.ts';
import type { Service } from './service.ts';
import { warmUps } from './warm-ups.ts';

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
    data.port.onmessage = (event) => conductor.hear(upToDate(event.data, Date.now()));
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

for (const warmUp of warmUps()) conductor.toWorklet(warmUp);

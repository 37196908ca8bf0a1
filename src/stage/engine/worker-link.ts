import { Emitter } from '../../bus/emitter.ts';
import type { Device, FromWorker, Remote, ToWorker } from './protocol.ts';

export interface ServiceLink<Methods, Events> {
  readonly call: Remote<Methods>;
  readonly events: Emitter<Events>;
}

/** The page's end of the worker: methods to call and events to hear, by service. */
export class WorkerLink {
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly emitters = new Map<string, Emitter<Record<string, unknown>>>();
  private readonly waiting = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private calls = 0;

  constructor(onError: (message: string) => void) {
    this.worker.onerror = (event) => onError(event.message ?? 'it could not be loaded');
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === 'event') {
        this.emitters.get(data.service)?.emit(data.name, data.event);
        return;
      }
      const caller = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if (data.error === undefined) caller?.resolve(data.result);
      else caller?.reject(new Error(data.error));
    };
  }

  connect(port: MessagePort, device: Device): void {
    this.worker.postMessage({ type: 'connect', port, device } satisfies ToWorker, [port]);
  }

  close(): void {
    this.worker.terminate();
  }

  service<Methods, Events>(service: string): ServiceLink<Methods, Events> {
    const events = this.emitters.get(service) ?? new Emitter();
    this.emitters.set(service, events);
    const call = new Proxy(
      {},
      {
        get:
          (_target, method: string) =>
          (...parameters: unknown[]) =>
            this.call(service, method, parameters),
      },
    );
    return { call: call as Remote<Methods>, events: events as Emitter<Events> };
  }

  private call(service: string, method: string, parameters: unknown[]): Promise<unknown> {
    const id = ++this.calls;
    this.worker.postMessage({ type: 'call', id, service, method, parameters } satisfies ToWorker);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }
}

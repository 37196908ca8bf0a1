import type { Conductor } from './conductor.ts';

/**
 * A feature's share of the worker, exported as `service` from its folder's `service.ts`. The page reaches its methods
 * and events through `engine.service(name)`.
 */
export interface Service<Methods extends object = object, Events = Record<string, unknown>> {
  readonly name: string;
  attach(
    conductor: Conductor,
    tell: <Name extends keyof Events & string>(name: Name, event: Events[Name]) => void,
  ): Methods;
}

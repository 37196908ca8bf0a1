import type { Send } from '../bus/messages.ts';
import { EMPTY_SETUP } from '../bus/setup.ts';
import type { Score, ScoreMachine } from '../language/score.ts';
import { STANDARD_RACK } from '../machines/catalogue.ts';
import { buildId } from '../machines/programs.ts';
import type { Action } from './action.ts';

/** With no score, a keyboard can still play the standard rack. */
export function machineIn(score: Score | undefined, name: string): ScoreMachine | undefined {
  const machines = score?.machines ?? STANDARD_RACK.map((machine) => ({ ...machine, setup: EMPTY_SETUP }));
  return machines.find((machine) => machine.name === name);
}

/** Sends each build once, before its first trigger, so that a machine costs nothing until it is used. */
export class Installer {
  private readonly installed = new Set<string>();
  private readonly send: Send;

  constructor(send: Send) {
    this.send = send;
  }

  install({ kind, setup }: ScoreMachine): string {
    const build = buildId(kind, setup);
    if (!this.installed.has(build)) {
      this.installed.add(build);
      this.send({ type: 'install', build, kind, setup });
    }
    return build;
  }

  sendKey(action: Extract<Action, { do: 'note' | 'release' }>, score: Score | undefined): void {
    const { at, key, machine } = action;
    const found = machineIn(score, machine);
    if (action.do === 'release') this.send({ type: 'release', at, machine, key });
    else if (found)
      this.send({ type: 'press', at, machine, key, build: this.install(found), note: action.note });
  }

  keepOnly(scores: readonly Score[]): void {
    const machines = scores.flatMap((score) => score.machines);
    const wanted = new Set(machines.map(({ kind, setup }) => buildId(kind, setup)));
    for (const build of this.installed) if (!wanted.has(build)) this.installed.delete(build);
    this.send({
      type: 'roster',
      machines: [...new Set(machines.map(({ name }) => name))],
      builds: [...wanted],
    });
  }
}

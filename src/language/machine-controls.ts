import { specs } from '../machines/catalogue.ts';
import { type ControlSpec, type MachineSpec, namesOf } from '../machines/spec.ts';

const byMachine = new Map(
  [...specs.values()].map((spec) => [
    spec,
    new Map(spec.controls.flatMap((control) => namesOf(control).map((name) => [name, control] as const))),
  ]),
);

export const controlOn = (spec: MachineSpec, name: string): ControlSpec | undefined =>
  byMachine.get(spec)?.get(name);

/** A control as all kinds of machine together have it. */
export interface MachineControl {
  readonly name: string;
  /** Those that any machine takes. */
  readonly words: readonly string[];
}

const declared = [...specs.values()].flatMap((spec) => spec.controls);

function gathered({ name }: ControlSpec): MachineControl {
  const words = [...specs.values()].flatMap((spec) => controlOn(spec, name)?.words ?? []);
  return { name, words: [...new Set(words)] };
}

/** By name and by alias. One machine's name for a control wins over another's alias. */
export const MACHINE_CONTROLS: ReadonlyMap<string, MachineControl> = new Map([
  ...declared.flatMap((control) =>
    (control.aliases ?? []).map((alias) => [alias, gathered(control)] as const),
  ),
  ...declared.map((control) => [control.name, gathered(control)] as const),
]);

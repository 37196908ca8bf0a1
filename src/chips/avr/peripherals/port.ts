import type { Cpu } from '../cpu.ts';

/** Eight pins, behind PINx, DDRx and PORTx at three addresses in a row. */
export class Port {
  /** Called when the level of any pin changes, with a bit for each that did. */
  onChange: ((changed: number) => void) | undefined;
  /** The level of each pin. */
  pins = 0;
  private directions = 0;
  private outputs = 0;
  /** The pins that the board drives, and its levels. The others read their pull-ups. */
  private driven = 0;
  private inputs = 0;

  constructor(cpu: Cpu, PIN: number) {
    cpu.hook(PIN, {
      read: () => this.pins,
      write: (toggles, mask) => this.set(this.directions, this.outputs ^ (toggles & mask)),
    });
    cpu.hook(PIN + 1, { read: () => this.directions, write: (value) => this.set(value, this.outputs) });
    cpu.hook(PIN + 2, { read: () => this.outputs, write: (value) => this.set(this.directions, value) });
  }

  /** Puts levels on the pins in `mask` from outside. */
  drive(mask: number, levels: number): void {
    this.driven |= mask;
    this.inputs = (this.inputs & ~mask) | (levels & mask);
    this.set(this.directions, this.outputs);
  }

  private set(directions: number, outputs: number): void {
    this.directions = directions;
    this.outputs = outputs;
    const outside = this.driven & ~directions;
    const changed = this.pins ^ ((this.inputs & outside) | (outputs & ~outside));
    this.pins ^= changed;
    if (changed !== 0) this.onChange?.(changed);
  }
}

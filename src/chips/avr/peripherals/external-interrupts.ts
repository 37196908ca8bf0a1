import type { Cpu } from '../cpu.ts';
import { REGISTERS, VECTORS } from '../device.ts';
import type { Port } from './port.ts';

/** INT0 is pin 2 of port D, and INT1 the next. */
const INT0_PIN = 2;

const LINES = 2;
const BOTH = 0b11;
const SENSE = { low: 0, change: 1, falling: 2, rising: 3 } as const;

/** INT0 and INT1. */
export class ExternalInterrupts {
  private readonly cpu: Cpu;
  private readonly port: Port;
  private flags = 0;

  constructor(cpu: Cpu, portD: Port) {
    this.cpu = cpu;
    this.port = portD;
    portD.onChange = (changed) => this.sense(changed >> INT0_PIN);
    for (let line = 0; line < LINES; line++)
      cpu.addInterrupt(VECTORS.INT0 + line, () => this.clear(1 << line));
    cpu.hook(REGISTERS.EIFR, { read: () => this.flags, write: (value, mask) => this.clear(value & mask) });
    for (const address of [REGISTERS.EICRA, REGISTERS.EIMSK]) {
      cpu.hook(address, {
        write: (value) => {
          cpu.data[address] = value;
          this.sense(0);
        },
      });
    }
  }

  private clear(flags: number): void {
    this.flags &= ~flags;
    this.sense(0);
  }

  private sense(changed: number): void {
    const { data } = this.cpu;
    let held = 0;
    for (let line = 0; line < LINES; line++) {
      const bit = 1 << line;
      const sense = (data[REGISTERS.EICRA] >> (2 * line)) & 3;
      const isHigh = ((this.port.pins >> INT0_PIN) & bit) !== 0;
      if (sense === SENSE.low) {
        this.flags &= ~bit;
        if (!isHigh) held |= bit;
      } else if (changed & bit && (sense === SENSE.change || isHigh === (sense === SENSE.rising))) {
        this.flags |= bit;
      }
    }
    this.cpu.request(BOTH << VECTORS.INT0, ((this.flags | held) & data[REGISTERS.EIMSK]) << VECTORS.INT0);
  }
}

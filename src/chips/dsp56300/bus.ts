import type { Watch } from '../toolchain.ts';
import { ADDRESS_MASK, CELL, MARK, URGENT } from './layout.ts';
import type { Ports } from './ports/ports.ts';
import { FIRST_PORT } from './ports/registers.ts';
import { type SpaceName, signed, WORD_MASK } from './table/operand.ts';

const NO_UNITS = new Int32Array();

const baseOf = (space: SpaceName): number => (space === 'x' ? CELL.x : space === 'y' ? CELL.y : CELL.p);

/** Memory as a program meets it. */
export class Bus {
  /** Of the translated units, so that a write to P can retire those that it lands in. */
  bounds: Int32Array = NO_UNITS;
  private readonly cells: Int32Array;
  private readonly clock: { readonly cycles: number };
  private readonly ports: Ports | undefined;
  private readonly watch: Watch | undefined;

  constructor(cells: Int32Array, clock: { readonly cycles: number }, ports?: Ports, watch?: Watch) {
    this.cells = cells;
    this.clock = clock;
    this.ports = ports;
    this.watch = watch;
  }

  /** Peripherals answer only to a direct address, so a stray pointer cannot reach them. */
  read(space: SpaceName, address: number, isDirect: boolean): number {
    if (isDirect && address >= FIRST_PORT && space === 'x' && this.ports) {
      return this.ports.read(address, this.clock.cycles) & WORD_MASK;
    }
    return this.cells[baseOf(space) + (address & ADDRESS_MASK)] & WORD_MASK;
  }

  write(space: SpaceName, address: number, word: number, isDirect: boolean): void {
    const { cells, watch } = this;
    if (isDirect && address >= FIRST_PORT && space === 'x' && this.ports) {
      this.ports.write(address, signed(word), this.clock.cycles);
      return;
    }
    const place = address & ADDRESS_MASK;
    if (space === 'p' && cells[CELL.p + place] !== signed(word)) this.retire(place);
    cells[baseOf(space) + place] = signed(word);
    if (watch?.space === space && (watch.address & ADDRESS_MASK) === place) {
      watch.onWrite(this.clock.cycles, word & WORD_MASK);
    }
  }

  private retire(place: number): void {
    const { cells, bounds } = this;
    if ((cells[CELL.marks + place] & MARK.translated) === 0) return;
    cells[CELL.marks + place] &= ~MARK.translated;
    cells[CELL.request] = URGENT;
    for (let index = 0; index < bounds.length; index += 2) {
      if (place >= bounds[index] && place < bounds[index + 1])
        cells[CELL.marks + bounds[index]] &= ~MARK.unit;
    }
  }
}

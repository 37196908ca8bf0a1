import type { Cpu } from './cpu.ts';
import { afterCount, afterNegation, afterShift, afterWordSum, SUMS } from './flags.ts';
import { lengthOf, type Op } from './operations.ts';

// The inner loop. It is one function, whose common cases call nothing, so that its state stays in the host's
// registers. Its cases are literals, checked by the compiler, because only those make a switch a jump table.
// So are its masks: 0x3fff wraps the program counter, 0x20 is the start of I/O, 0x3f is SREG there, 0x40 and
// 0x80 are its T and I, and 28 and 30 are Y and Z.

const pairAt = (data: Uint8Array, low: number): number => data[low] | (data[low + 1] << 8);

/** Adds to a register pair, and gives what it held before. */
function movePair(data: Uint8Array, low: number, change: number): number {
  const before = pairAt(data, low);
  data[low] = before + change;
  data[low + 1] = (before + change) >> 8;
  return before;
}

/**
 * Runs whole instructions until `cpu.horizon`. It returns sooner when an interrupt could be due or a peripheral
 * has changed its plans, and when the chip sleeps or halts.
 */
export function execute(cpu: Cpu): void {
  const { data } = cpu;
  const { code, bytes } = cpu.flash;
  const plain = cpu.plainFrom | 0;
  const { horizon } = cpu;
  const sums = SUMS;
  let pc = cpu.pc | 0;
  let sreg = cpu.sreg | 0;
  let left = (horizon - cpu.cycles) | 0;

  run: while (left > 0) {
    const instruction = code[pc];
    const d = (instruction >> 10) & 0x1f;
    const k = instruction >>> 15;
    left = (left - ((instruction >> 7) & 7)) | 0;
    pc = (pc + 1) & 0x3fff;
    // A case that ends in `break` leaves an access for the code below the switch. A read has no value.
    let address = 0;
    let value = -1;
    let carries = 0;
    switch (instruction & 0x7f) {
      case 1 satisfies Op.Nop:
        continue;
      case 2 satisfies Op.Add:
      case 3 satisfies Op.AddCarry:
        value = data[d] + data[k] + (sreg & instruction & 1);
        carries = data[d] ^ data[k] ^ value;
        sreg = (sreg & 0xc0) | sums[(value & 0x1ff) | ((carries & 0x10) << 5) | ((carries & 0x80) << 3)];
        data[d] = value;
        continue;
      case 4 satisfies Op.Subtract:
      case 5 satisfies Op.SubtractCarry:
      case 6 satisfies Op.Compare:
      case 7 satisfies Op.CompareCarry:
        value = data[d] - data[k] - (sreg & instruction & 1);
        carries = data[d] ^ data[k] ^ value;
        carries = sums[(value & 0x1ff) | ((carries & 0x10) << 5) | ((carries & 0x80) << 3)];
        // With a carry, this is a later byte of a long number: it can clear Z, but never set it.
        sreg = (sreg & 0xc0) | (carries & (sreg | ~((instruction & 1) << 1)));
        if ((instruction & 0x7f) < (6 satisfies Op.Compare)) data[d] = value;
        continue;
      case 30 satisfies Op.Negate:
        sreg = afterNegation(sreg, data[d]);
        data[d] = 0 - data[d];
        continue;
      case 24 satisfies Op.AddWord:
        value = movePair(data, d, k);
        sreg = afterWordSum(sreg, value, value + k);
        continue;
      case 25 satisfies Op.SubtractWord:
        value = movePair(data, d, 0 - k);
        sreg = afterWordSum(sreg, value, value - k);
        continue;
      case 26 satisfies Op.And:
        data[d] &= data[k];
        sreg = (sreg & 0xe1) | sums[data[d]];
        continue;
      case 27 satisfies Op.Or:
        data[d] |= data[k];
        sreg = (sreg & 0xe1) | sums[data[d]];
        continue;
      case 28 satisfies Op.Xor:
        data[d] ^= data[k];
        sreg = (sreg & 0xe1) | sums[data[d]];
        continue;
      case 29 satisfies Op.Complement:
        data[d] ^= 0xff;
        sreg = (sreg & 0xe0) | sums[data[d]] | 1;
        continue;
      case 31 satisfies Op.Increment:
        data[d]++;
        sreg = afterCount(sreg, data[d], 0x80);
        continue;
      case 32 satisfies Op.Decrement:
        data[d]--;
        sreg = afterCount(sreg, data[d], 0x7f);
        continue;
      case 33 satisfies Op.ShiftRight:
        sreg = afterShift(sreg, data[d] >> 1, data[d] & 1);
        data[d] >>= 1;
        continue;
      case 34 satisfies Op.ShiftRightSigned:
        value = (data[d] >> 1) | (data[d] & 0x80);
        sreg = afterShift(sreg, value, data[d] & 1);
        data[d] = value;
        continue;
      case 35 satisfies Op.RotateRight:
        value = (data[d] >> 1) | ((sreg & 1) << 7);
        sreg = afterShift(sreg, value, data[d] & 1);
        data[d] = value;
        continue;
      case 36 satisfies Op.Swap:
        data[d] = (data[d] << 4) | (data[d] >> 4);
        continue;
      case 8 satisfies Op.Multiply:
      case 9 satisfies Op.Fraction:
      case 10 satisfies Op.MultiplySigned:
      case 11 satisfies Op.FractionSigned:
      case 12 satisfies Op.MultiplyMixed:
      case 13 satisfies Op.FractionMixed:
        value = (instruction & 0x7e) === (8 satisfies Op.Multiply) ? data[d] : (data[d] << 24) >> 24;
        value = Math.imul(
          value,
          (instruction & 0x7e) === (10 satisfies Op.MultiplySigned) ? (data[k] << 24) >> 24 : data[k],
        );
        carries = (value >> 15) & 1;
        value = (value << (instruction & 1)) & 0xffff;
        sreg = (sreg & 0xfc) | carries | (value === 0 ? 2 : 0);
        data[0] = value;
        data[1] = value >> 8;
        continue;

      case 37 satisfies Op.Move:
        data[d] = data[k];
        continue;
      case 38 satisfies Op.MoveWord:
        data[d] = data[k];
        data[d + 1] = data[k + 1];
        continue;
      case 22 satisfies Op.LoadFlash:
        data[d] = bytes[(data[30] | (data[31] << 8)) & 0x7fff];
        continue;
      case 23 satisfies Op.LoadFlashUp:
        data[d] = bytes[movePair(data, 30, 1) & 0x7fff];
        continue;
      case 39 satisfies Op.Load:
        address = pairAt(data, k);
        break;
      case 40 satisfies Op.LoadUp:
        address = movePair(data, k, 1);
        break;
      case 41 satisfies Op.LoadDown:
        address = movePair(data, k, -1) - 1;
        break;
      case 42 satisfies Op.LoadY:
        address = ((data[28] | (data[29] << 8)) + k) & 0xffff;
        if (address < plain) break;
        data[d] = data[address];
        continue;
      case 43 satisfies Op.LoadZ:
        address = (data[30] | (data[31] << 8)) + k;
        break;
      case 66 satisfies Op.LoadDirect:
        address = k;
        pc = (pc + 1) & 0x3fff;
        break;
      case 50 satisfies Op.Pop:
        cpu.sp = (cpu.sp + 1) & 0xffff;
        address = cpu.sp;
        break;
      case 51 satisfies Op.In:
        address = k + 0x20;
        if (k !== 0x3f) break;
        data[d] = sreg;
        continue;
      case 44 satisfies Op.Store:
        value = data[d];
        address = pairAt(data, k);
        break;
      case 45 satisfies Op.StoreUp:
        value = data[d];
        address = movePair(data, k, 1);
        break;
      case 46 satisfies Op.StoreDown:
        value = data[d];
        address = movePair(data, k, -1) - 1;
        break;
      case 47 satisfies Op.StoreY:
        value = data[d];
        address = ((data[28] | (data[29] << 8)) + k) & 0xffff;
        if (address < plain) break;
        data[address] = value;
        continue;
      case 48 satisfies Op.StoreZ:
        value = data[d];
        address = (data[30] | (data[31] << 8)) + k;
        break;
      case 67 satisfies Op.StoreDirect:
        value = data[d];
        address = k;
        pc = (pc + 1) & 0x3fff;
        break;
      case 49 satisfies Op.Push:
        value = data[d];
        address = cpu.sp;
        cpu.sp = (address - 1) & 0xffff;
        break;
      case 52 satisfies Op.Out:
        value = data[d];
        address = k + 0x20;
        if (k !== 0x3f || value & 0x80 || plain > 0x100) break;
        sreg = value;
        continue;

      case 54 satisfies Op.ClearFlag:
        sreg &= ~(1 << d);
        continue;
      case 55 satisfies Op.BitToT:
        sreg = (sreg & ~0x40) | (((data[d] >> k) & 1) << 6);
        continue;
      case 56 satisfies Op.BitFromT:
        data[d] = (data[d] & ~(1 << k)) | (((sreg >> 6) & 1) << k);
        continue;
      case 15 satisfies Op.BranchIfSet:
      case 14 satisfies Op.BranchIfClear:
        if (((sreg >> d) & 1) !== (instruction & 1)) continue;
        pc = k & 0x3fff;
        left--;
        continue;
      case 57 satisfies Op.SkipIfEqual:
        value = data[d] === data[k] ? lengthOf(code[pc]) : 0;
        pc = (pc + value) & 0x3fff;
        left -= value;
        continue;
      case 17 satisfies Op.SkipIfSet:
      case 16 satisfies Op.SkipIfClear:
        if (((data[d] >> k) & 1) !== (instruction & 1)) continue;
        value = lengthOf(code[pc]);
        pc = (pc + value) & 0x3fff;
        left -= value;
        continue;
      case 58 satisfies Op.Jump:
      case 68 satisfies Op.JumpFar:
        pc = k & 0x3fff;
        continue;
      case 59 satisfies Op.JumpZ:
        pc = (data[30] | (data[31] << 8)) & 0x3fff;
        continue;
      case 60 satisfies Op.Call:
      case 69 satisfies Op.CallFar:
      case 61 satisfies Op.CallZ:
        value = (instruction & 0x7f) === (69 satisfies Op.CallFar) ? pc + 1 : pc;
        pc = ((instruction & 0x7f) === (61 satisfies Op.CallZ) ? data[30] | (data[31] << 8) : k) & 0x3fff;
        data[cpu.sp] = value;
        data[(cpu.sp - 1) & 0xffff] = value >> 8;
        cpu.sp = (cpu.sp - 2) & 0xffff;
        continue;
      case 62 satisfies Op.Return:
      case 63 satisfies Op.ReturnFromInterrupt:
        cpu.sp = (cpu.sp + 2) & 0xffff;
        pc = ((data[(cpu.sp - 1) & 0xffff] << 8) | data[cpu.sp]) & 0x3fff;
        if ((instruction & 0x7f) === (62 satisfies Op.Return)) continue;
        sreg |= 0x80;
        cpu.shieldedAt = horizon - left;
        if (cpu.requests === 0) continue;
        break run;
      default:
        cpu.pc = pc;
        cpu.sreg = sreg;
        cpu.cycles = horizon - left;
        cpu.control(instruction & 0x7f, d, k);
        return;
    }

    address &= 0xffff;
    if (address >= plain) {
      if (value < 0) data[d] = data[address];
      else data[address] = value;
      continue;
    }
    cpu.sreg = sreg;
    cpu.cycles = horizon - left;
    if (value < 0) data[d] = cpu.read(address);
    else cpu.write(address, value);
    sreg = cpu.sreg | 0;
    if (cpu.horizon < horizon) break;
  }
  cpu.pc = pc;
  cpu.sreg = sreg;
  cpu.cycles = horizon - left;
}

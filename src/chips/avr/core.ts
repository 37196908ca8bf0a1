import type { Cpu } from './cpu.ts';
import { afterCount, afterLogic, afterLongSum, afterShift, afterSum, afterWordSum } from './flags.ts';
import { Op } from './operations.ts';

// The inner loop. It is one function so that the program counter, the flags and the cycle count stay in the host's
// registers, and for the same reason its masks are literals: 0x3fff wraps the program counter, 0x20 is the start
// of I/O, 0x3f is SREG there, 0x40 and 0x80 are its T and I, and 26, 28 and 30 are X, Y and Z.

const signed = (byte: number): number => (byte << 24) >> 24;

/** Stores a product in r1:r0, and gives the flags. */
function multiply(data: Uint8Array, sreg: number, product: number, shift: number): number {
  const word = (product << shift) & 0xffff;
  data[0] = word;
  data[1] = word >> 8;
  return (sreg & 0xfc) | ((product >> 15) & 1) | (word === 0 ? 2 : 0);
}

const pairAt = (data: Uint8Array, low: number): number => data[low] | (data[low + 1] << 8);

/** Adds to a register pair, and gives what it held before. */
function movePair(data: Uint8Array, low: number, change: number): number {
  const before = pairAt(data, low);
  data[low] = before + change;
  data[low + 1] = (before + change) >> 8;
  return before;
}

/** The words, and so the cycles, that it takes to skip an instruction. */
const lengthOf = (code: number): number => ((code & 0x7f) >= Op.LoadDirect ? 2 : 1);

/**
 * Runs whole instructions until `cpu.horizon`. It returns sooner when an interrupt could be due or a peripheral
 * has changed its plans, and when the chip sleeps or halts.
 */
export function execute(cpu: Cpu): void {
  const { data } = cpu;
  const { code, bytes } = cpu.flash;
  const plain = cpu.plainFrom | 0;
  const { horizon } = cpu;
  let pc = cpu.pc | 0;
  let sreg = cpu.sreg | 0;
  let left = (horizon - cpu.cycles) | 0;

  while (left > 0) {
    const instruction = code[pc];
    const d = (instruction >> 10) & 0x3f;
    const k = instruction >>> 16;
    left = (left - ((instruction >> 7) & 7)) | 0;
    pc = (pc + 1) & 0x3fff;
    // A case that ends in `break` leaves an access for the code below the switch. A read has no value.
    let address = 0;
    let value = -1;
    switch (instruction & 0x7f) {
      case Op.Nop:
        continue;
      case Op.Add:
        value = data[d] + data[k];
        sreg = afterSum(sreg, data[d] ^ data[k], value);
        data[d] = value;
        continue;
      case Op.AddCarry:
        value = data[d] + data[k] + (sreg & 1);
        sreg = afterSum(sreg, data[d] ^ data[k], value);
        data[d] = value;
        continue;
      case Op.Subtract:
        value = data[d] - data[k];
        sreg = afterSum(sreg, data[d] ^ data[k], value);
        data[d] = value;
        continue;
      case Op.SubtractCarry:
        value = data[d] - data[k] - (sreg & 1);
        sreg = afterLongSum(sreg, data[d] ^ data[k], value);
        data[d] = value;
        continue;
      case Op.SubtractConstant:
        sreg = afterSum(sreg, data[d] ^ k, data[d] - k);
        data[d] -= k;
        continue;
      case Op.SubtractConstantCarry:
        value = data[d] - k - (sreg & 1);
        sreg = afterLongSum(sreg, data[d] ^ k, value);
        data[d] = value;
        continue;
      case Op.Compare:
        sreg = afterSum(sreg, data[d] ^ data[k], data[d] - data[k]);
        continue;
      case Op.CompareCarry:
        sreg = afterLongSum(sreg, data[d] ^ data[k], data[d] - data[k] - (sreg & 1));
        continue;
      case Op.CompareConstant:
        sreg = afterSum(sreg, data[d] ^ k, data[d] - k);
        continue;
      case Op.Negate:
        sreg = afterSum(sreg, data[d], 0 - data[d]);
        data[d] = 0 - data[d];
        continue;
      case Op.AddWord:
        value = movePair(data, d, k);
        sreg = afterWordSum(sreg, value, value + k);
        continue;
      case Op.SubtractWord:
        value = movePair(data, d, 0 - k);
        sreg = afterWordSum(sreg, value, value - k);
        continue;
      case Op.And:
        data[d] &= data[k];
        sreg = afterLogic(sreg, data[d]);
        continue;
      case Op.AndConstant:
        data[d] &= k;
        sreg = afterLogic(sreg, data[d]);
        continue;
      case Op.Or:
        data[d] |= data[k];
        sreg = afterLogic(sreg, data[d]);
        continue;
      case Op.OrConstant:
        data[d] |= k;
        sreg = afterLogic(sreg, data[d]);
        continue;
      case Op.Xor:
        data[d] ^= data[k];
        sreg = afterLogic(sreg, data[d]);
        continue;
      case Op.Complement:
        data[d] ^= 0xff;
        sreg = afterLogic(sreg, data[d]) | 1;
        continue;
      case Op.Increment:
        data[d]++;
        sreg = afterCount(sreg, data[d], 0x80);
        continue;
      case Op.Decrement:
        data[d]--;
        sreg = afterCount(sreg, data[d], 0x7f);
        continue;
      case Op.ShiftRight:
        sreg = afterShift(sreg, data[d] >> 1, data[d] & 1);
        data[d] >>= 1;
        continue;
      case Op.ShiftRightSigned:
        value = (data[d] >> 1) | (data[d] & 0x80);
        sreg = afterShift(sreg, value, data[d] & 1);
        data[d] = value;
        continue;
      case Op.RotateRight:
        value = (data[d] >> 1) | ((sreg & 1) << 7);
        sreg = afterShift(sreg, value, data[d] & 1);
        data[d] = value;
        continue;
      case Op.Swap:
        data[d] = (data[d] << 4) | (data[d] >> 4);
        continue;
      case Op.Multiply:
      case Op.Fraction:
        sreg = multiply(data, sreg, Math.imul(data[d], data[k]), instruction & 1);
        continue;
      case Op.MultiplySigned:
      case Op.FractionSigned:
        sreg = multiply(data, sreg, Math.imul(signed(data[d]), signed(data[k])), instruction & 1);
        continue;
      case Op.MultiplyMixed:
      case Op.FractionMixed:
        sreg = multiply(data, sreg, Math.imul(signed(data[d]), data[k]), instruction & 1);
        continue;

      case Op.Move:
        data[d] = data[k];
        continue;
      case Op.MoveWord:
        data[d] = data[k];
        data[d + 1] = data[k + 1];
        continue;
      case Op.LoadConstant:
        data[d] = k;
        continue;
      case Op.LoadFlash:
        data[d] = bytes[pairAt(data, 30) & 0x7fff];
        continue;
      case Op.LoadFlashUp:
        data[d] = bytes[movePair(data, 30, 1) & 0x7fff];
        continue;
      case Op.Load:
        address = pairAt(data, k);
        break;
      case Op.LoadUp:
        address = movePair(data, k, 1);
        break;
      case Op.LoadDown:
        address = movePair(data, k, -1) - 1;
        break;
      case Op.LoadY:
        address = (pairAt(data, 28) + k) & 0xffff;
        if (address < plain) break;
        data[d] = data[address];
        continue;
      case Op.LoadZ:
        address = pairAt(data, 30) + k;
        break;
      case Op.LoadDirect:
        address = k;
        pc = (pc + 1) & 0x3fff;
        break;
      case Op.Pop:
        cpu.sp = (cpu.sp + 1) & 0xffff;
        address = cpu.sp;
        break;
      case Op.In:
        address = k + 0x20;
        if (k !== 0x3f) break;
        data[d] = sreg;
        continue;
      case Op.Store:
        value = data[d];
        address = pairAt(data, k);
        break;
      case Op.StoreUp:
        value = data[d];
        address = movePair(data, k, 1);
        break;
      case Op.StoreDown:
        value = data[d];
        address = movePair(data, k, -1) - 1;
        break;
      case Op.StoreY:
        value = data[d];
        address = pairAt(data, 28) + k;
        break;
      case Op.StoreZ:
        value = data[d];
        address = pairAt(data, 30) + k;
        break;
      case Op.StoreDirect:
        value = data[d];
        address = k;
        pc = (pc + 1) & 0x3fff;
        break;
      case Op.Push:
        value = data[d];
        address = cpu.sp;
        cpu.sp = (address - 1) & 0xffff;
        break;
      case Op.Out:
        value = data[d];
        address = k + 0x20;
        break;

      case Op.ClearFlag:
        sreg &= ~(1 << d);
        continue;
      case Op.BitToT:
        sreg = (sreg & ~0x40) | (((data[d] >> k) & 1) << 6);
        continue;
      case Op.BitFromT:
        data[d] = (data[d] & ~(1 << k)) | (((sreg >> 6) & 1) << k);
        continue;
      case Op.BranchIfSet:
      case Op.BranchIfClear:
        if (((sreg >> d) & 1) !== (instruction & 1)) continue;
        pc = k & 0x3fff;
        left--;
        continue;
      case Op.SkipIfEqual:
        value = data[d] === data[k] ? lengthOf(code[pc]) : 0;
        pc = (pc + value) & 0x3fff;
        left -= value;
        continue;
      case Op.SkipIfSet:
      case Op.SkipIfClear:
        if (((data[d] >> k) & 1) !== (instruction & 1)) continue;
        value = lengthOf(code[pc]);
        pc = (pc + value) & 0x3fff;
        left -= value;
        continue;
      case Op.Jump:
      case Op.JumpFar:
        pc = k & 0x3fff;
        continue;
      case Op.JumpZ:
        pc = pairAt(data, 30) & 0x3fff;
        continue;
      case Op.Call:
      case Op.CallFar:
        cpu.pushAddress(pc + lengthOf(instruction) - 1);
        pc = k & 0x3fff;
        continue;
      case Op.CallZ:
        cpu.pushAddress(pc);
        pc = pairAt(data, 30) & 0x3fff;
        continue;
      case Op.Return:
        pc = cpu.popAddress();
        continue;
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

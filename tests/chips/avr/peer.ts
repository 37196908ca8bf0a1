import { avrInstruction, CPU } from 'avr8js';
import { FLASH_WORDS, REGISTERS } from '../../../src/chips/avr/device.ts';

export const RAM_BYTES = 0x10000;
const [C, Z, V, S, H] = [0x01, 0x02, 0x08, 0x10, 0x20];

/** avr8js has 64 kB of flash here, so the image is repeated to wrap as the chip's does. */
export function peerWith({ bytes }) {
  const peer = new CPU(new Uint16Array(2 * FLASH_WORDS), RAM_BYTES - 0x100);
  for (const start of [0, bytes.length]) peer.progBytes.set(bytes, start);
  return peer;
}

/** Whether the low four bits carry or borrow, or undefined for an instruction that leaves H alone. */
function halfCarry(mnemonic, first, second, carry) {
  const [a, b] = [first & 15, second & 15];
  if (/^(?:add|adc|lsl|rol)$/.test(mnemonic)) return a + b + (/adc|rol/.test(mnemonic) ? carry : 0) > 15;
  if (/^(?:subi?|cpi?)$/.test(mnemonic)) return a < b;
  if (/^(?:sbci?|cpc)$/.test(mnemonic)) return a < b + carry;
  return mnemonic === 'neg' ? a !== 0 : undefined;
}

/**
 * Gives a step of avr8js for an instruction, with its six departures from the data sheet put right: it takes H from
 * bit 0, lets `sbiw` change H, never sets V for `neg`, inverts Z for `fmulsu`, clears Z when 0 - 255 - 1
 * wraps to 0, and charges 1 cycle for `cbi`.
 */
export function stepFor(text) {
  const [mnemonic, first = '', second = first] = text.split(/,? /);
  const reader = (operand) => {
    const number = Number(operand.replace('r', ''));
    return operand[0] === 'r' ? (data) => data[number] : () => number;
  };
  const [readFirst, readSecond] = [reader(first), reader(second)];
  return (peer) => {
    const { data, SREG: before } = peer;
    const operand = readFirst(data);
    const half =
      mnemonic === 'sbiw' ? (before & H) !== 0 : halfCarry(mnemonic, operand, readSecond(data), before & C);
    const wrapsToZero =
      /^(?:sbci?|cpc)$/.test(mnemonic) && operand - readSecond(data) - (before & C) === -256;
    avrInstruction(peer);
    peer.pc &= FLASH_WORDS - 1;
    if (half !== undefined) data[REGISTERS.SREG] = (peer.SREG & ~H) | (half ? H : 0);
    if (mnemonic === 'neg' && operand === 0x80) data[REGISTERS.SREG] ^= V | S;
    if (mnemonic === 'fmulsu') data[REGISTERS.SREG] ^= Z;
    if (wrapsToZero) data[REGISTERS.SREG] |= before & Z;
    if (mnemonic === 'cbi') peer.cycles++;
  };
}

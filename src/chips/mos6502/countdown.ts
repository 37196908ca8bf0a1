import type { State } from './state.ts';

const DEX = 0xca;
const DEY = 0x88;
/** The two bytes of a BNE to the one-byte instruction before it. */
const BNE_BACK = 0xfdd0;
const TURN_CYCLES = 5;

/**
 * Sound routines spend most of their time in `wait: DEY : BNE wait`, or the same with X. At the top of such
 * a loop, this takes at once all the turns that end before `untilCycle`, other than the last. It leaves the
 * flags to the decrement that comes next.
 */
export function skipCountdown(cpu: State, untilCycle: number): void {
  const { pc } = cpu;
  const opcode = cpu.memory[pc];
  if ((opcode !== DEY && opcode !== DEX) || cpu.wordAt((pc + 1) & 0xffff) !== BNE_BACK) return;
  const crossesPage = (pc ^ (pc + 3)) > 0xff;
  const cycles = TURN_CYCLES + (crossesPage ? 1 : 0);
  const count = opcode === DEY ? cpu.y : cpu.x;
  const turns = Math.min((count - 1) & 0xff, Math.ceil((untilCycle - cpu.cycles) / cycles) - 1);
  cpu.cycles += turns * cycles;
  if (opcode === DEY) cpu.y = (count - turns) & 0xff;
  else cpu.x = (count - turns) & 0xff;
}

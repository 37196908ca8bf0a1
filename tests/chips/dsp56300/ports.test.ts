import { describe, expect, test } from 'vitest';
import { WAYS } from './support.ts';

const FRAME = 100e6 / 48000;

const RAMP = `
  move #$10,r7
  move #3,m7
  movep #$c,x:IPRP
  movep #$50000,x:CRB0
  andi #$fc,mr
  jmp work
  org x:$10
  dc 1,-2,3,-4
  org p:$36
  movep x:(r7)+,x:TX00
  nop
  org p:$200
work`;

function listen(dsp) {
  const heard = [];
  dsp.serial.onTransmit = (word, slot) => heard.push([slot, word]);
  return heard;
}

describe.each(WAYS)('$way', ({ boot }) => {
  test.each([
    ['a busy loop', ' do #4000,_e\n inc a\n nop\n_e jmp work', 0],
    ['a jump to itself', ' jmp *', 0.97],
    ['WAIT', ' wait\n jmp work', 0.97],
  ])('a fast interrupt feeds the serial port from %s', (_, work, idleShare) => {
    const dsp = boot(RAMP + work);
    const heard = listen(dsp);
    for (let frame = 1; frame <= 48; frame++) dsp.run(Math.floor(frame * FRAME));
    expect(heard).toEqual(
      Array.from({ length: 94 }, (_, slot) => [slot & 1, slot && [-4, 1, -2, 3][slot & 3]]),
    );
    expect(dsp.serial.underruns).toBe(0);
    expect(dsp.idleCycles / dsp.cycles).toBeCloseTo(idleShare, 1);
  });

  test('a REP holds off interrupts, and the old word goes out again', () => {
    const dsp = boot(`${RAMP} wait\n rep #3500\n nop\n jmp *`);
    const heard = listen(dsp);
    dsp.run(4 * FRAME);
    expect(heard.map(([, word]) => word)).toEqual([0, 1, 1, 1, -2, 3]);
    expect(dsp.serial.underruns).toBe(2);
  });

  test('a program can poll the serial port, and echo what it receives', () => {
    const dsp = boot(
      ' movep #$30000,x:CRB0\nnext jclr #7,x:SSISR0,*\n movep x:RX0,a\n neg a\n movep a,x:TX00\n jmp next',
    );
    const heard = listen(dsp);
    dsp.serial.input = (slot) => 10 + slot;
    dsp.run(3 * FRAME);
    expect(heard.map(([, word]) => word)).toEqual([0, -10, -11, -10]);
    expect(dsp.idleCycles / dsp.cycles).toBeGreaterThan(0.97);
  });

  const COMMAND = `
    jmp *
    org p:$64
    jsr double
    org p:$200
double movep x:HRX,a
    asl a
    movep a1,x:HTX
    rti`;

  test('host commands are taken in order, and none is lost', () => {
    const dsp = boot(` movep #1,x:IPRP\n bset #2,x:HCR\n andi #$fc,mr${COMMAND}`);
    const answers = [];
    dsp.host.onWord = (word) => answers.push(word);
    const words = Array.from({ length: 100 }, (_, index) => index);
    for (const word of words) dsp.host.write(word) && dsp.host.command(0x32);
    dsp.run(10_000);
    expect(answers).toEqual(words.map((word) => 2 * word));
  });

  test.each([
    ['its level is masked', ' movep #1,x:IPRP\n bset #2,x:HCR\n andi #$fd,mr'],
    ['the port has no level', ' bset #2,x:HCR\n andi #$fc,mr'],
    ['commands are not enabled', ' movep #1,x:IPRP\n andi #$fc,mr'],
  ])('a host command waits while %s', (_, setUp) => {
    const dsp = boot(setUp + COMMAND);
    dsp.host.write(1);
    dsp.host.command(0x32);
    dsp.run(1000);
    expect(dsp.host.backlog).toBe(1);
  });

  test('words from the host raise the receive interrupt, and flags go both ways', () => {
    const dsp = boot(
      ' movep #1,x:IPRP\n movep #$11,x:HCR\n andi #$fc,mr\n jclr #3,x:HSR,*\n debug\n org p:$60\n movep x:HRX,x:(r0)+\n nop',
    );
    for (const word of [5, -6, 7]) dsp.host.write(word);
    dsp.run(1000);
    expect([[...dsp.x.subarray(0, 4)], dsp.host.flags, dsp.halt]).toEqual([[5, -6, 7, 0], 2, undefined]);
    dsp.host.setFlags(1);
    dsp.run(2000);
    expect(dsp.halt).toMatch(/^DEBUG/);
  });

  test('a full queue says so', () => {
    const { host } = boot(' nop');
    expect(Array.from({ length: 4097 }, () => host.write(0)).indexOf(false)).toBe(4096);
  });

  test('a long interrupt leaves the loop, the flags and the scaling of what it interrupts alone', () => {
    const dsp = boot(`
      movep #$100,x:IPRP
      movep #48,x:TCPR0
      movep #$205,x:TCSR0
      move #$000800,sr
      move #>1,x0
      do #1000,_end
      add x0,a
      cmp #500,a
      jle _low
      move (r0)+
_low  nop
_end  move a,x:0
      debug
      org p:$24
      jsr tick
      org p:$200
tick  move (r1)+
      move #>3,b
      move b,x:1
      tst b
      rti`);
    dsp.run(100_000);
    expect([dsp.x[0], dsp.x[1], dsp.register('r0'), dsp.register('sp')]).toEqual([2000, 3, 500, 0]);
    expect(dsp.register('r1')).toBeGreaterThan(90);
  });

  test('a higher level interrupts a handler, and its own level does not', () => {
    const dsp = boot(
      `${RAMP.replace('#$c,', '#$d,')} bset #2,x:HCR\n jmp *\n org p:$64\n jsr stay\n org p:$300\nstay move (r0)+\n jmp *`,
    );
    dsp.host.command(0x32);
    dsp.host.command(0x32);
    dsp.run(10 * FRAME);
    expect([dsp.register('r0'), dsp.serial.underruns, dsp.register('sr') & 0x300]).toEqual([1, 0, 0x100]);
  });

  test('the timer counts every second cycle from its load value, and reloads', () => {
    const dsp = boot(' movep #7,x:TLR0\n movep #1,x:TCSR0\n rep #194\n nop\n movep x:TCR0,x0\n debug');
    dsp.run(1000);
    expect(dsp.register('x0')).toBe(107);
    const ticking = boot(
      ' movep #$100,x:IPRP\n movep #499,x:TCPR0\n movep #$205,x:TCSR0\n andi #$fc,mr\n jmp *\n org p:$24\n move (r0)+\n nop',
    );
    ticking.run(100_500);
    expect(ticking.register('r0')).toBe(100);
  });

  test('a pointer cannot reach a peripheral', () => {
    const dsp = boot(' move #HTX,r0\n move r0,x:(r0)\n debug');
    dsp.host.onWord = () => expect.unreachable();
    dsp.run(100);
    expect(dsp.read('x', 0xffc7)).toBe(0xffffc7);
  });
});

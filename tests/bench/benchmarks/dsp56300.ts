import { assemble } from '../../../src/chips/dsp56300/assembler.ts';
import { Dsp56300 } from '../../../src/chips/dsp56300/dsp.ts';
import { untranslated } from '../../../src/chips/dsp56300/program.ts';
import { translate } from '../../../src/chips/dsp56300/translator/translate.ts';
import { type Benchmark, compare, figure } from '../measure.ts';

const CYCLES = 1_000_000;

/** A saw, a one-pole filter, a 16-tap filter and a circular delay, each over blocks of 32 samples. */
const SOURCE = `
        org     x:$100
block   ds      32+16
delay   dsm     1000
        org     y:$100
taps    dsm     16
        org     y:taps
        bsc     16,0.05
        org     l:0
phase   dc      0
        org     p:$100
start   move    #delay,r3
        move    #999,m3
        move    #15,m4
        move    #taps,r4
next    move    #block,r0
        move    #0.0123,y0
        move    l:phase,a10
        do      #32,_saw
        add     y0,a    a1,x0
        mpy     x0,x0,b
        move    b,x:(r0)+
_saw    move    a10,l:phase
        move    #block,r0
        move    r0,r1
        move    #0.1,y1
        move    x:(r0)+,x0
        do      #32,_pole
        mac     x0,y1,b b,x1
        macr    -x1,y1,b x:(r0)+,x0
        move    b,x:(r1)+
_pole   move    #block,r1
        do      #32,_taps
        move    r1,r0
        clr     a       x:(r0)+,x0 y:(r4)+,y0
        rep     #15
        mac     x0,y0,a x:(r0)+,x0 y:(r4)+,y0
        macr    x0,y0,a x:(r3),x1
        mac     x1,y1,a
        move    a,x:(r3)+
        move    a,x:(r1)+
_taps   jmp     next
`;

export const benchmark: Benchmark = () => {
  const assembly = assemble(SOURCE);
  const [ours, peer] = [translate(assembly), untranslated(assembly)].map((program) => new Dsp56300(program));
  for (const dsp of [ours, peer]) dsp.pc = assembly.symbols.get('start');
  compare({
    work: 'DSP56300 core: a million cycles of filter loops',
    ours: { name: 'translated', run: () => ours.run(ours.cycles + CYCLES) },
    peer: { name: 'interpreted', run: () => peer.run(ours.cycles) },
    target: 5,
    describe: (milliseconds) => `${figure(CYCLES / milliseconds / 1000)} MHz`,
  });
  if (ours.halt || ours.x.some((word, index) => word !== peer.x[index]))
    throw new Error('The two cores disagree');
};

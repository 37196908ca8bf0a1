import { seededRandom } from '../../midi/simulated-clock.ts';

const GOOD = [
  (n) => `s("hat(${1 + (n % 11)},16) zap:${n % 8}").to(cbm3)`,
  (n) => `note("[c3,g3,eb4] ${40 + (n % 24)}").s("pwm").legato(1.5).gain(0.4).to(dsp)`,
  (n) => `n("0 2 4 7").fast(${1 + (n % 4)}).scale("C4:minor").s("pulse").gain(0.4).to(rdsp)`,
  (n) => `note("<c5 g5 ${60 + (n % 24)}>*4").s("glass").gain(slider(0.4, 0, 1)).to(avr)`,
  (n) => `s("rings:${n % 4} maze").to(video)`,
  (n) =>
    `const extra = machine('${['6502', 'avr', 'rdsp', 'dsp56k'][n % 4]}')\nnote("c4 g4").gain(0.3).to(extra)`,
  (n) => `routine('soaked', cbm3, \`
        variable phase, 3
play:   advance phase, STEP, 3
        eor #${n % 256}
        sta DAC
        repeat_while_held play, STEP_CYCLES - 36
\`)\nnote("c3 ~ eb3 ~").s("soaked").gain(0.4).to(cbm3)`,
];

const BROKEN = [
  (n) => `s("kick*${n}"`,
  (n) => `s("kikc*${n}")`,
  (n) => `s("hat").fastt(${n})`,
  (n) => `s("hat(${n + 9},8)")`,
  () => 's("[[hat*100]*100]*100")',
  (n) => `routine('soaked', cbm3, \`ldz #${n}\`)`,
];

/** Endless edits to the end of a set, a third of them broken, each with the seconds to wait before it. */
export function* randomEdits(set, seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  for (let count = 0; ; count++) {
    const isBroken = count % 3 === 2;
    const makers = isBroken ? BROKEN : GOOD;
    yield {
      isBroken,
      wait: 2 + 2 * random(),
      source: `${set}\n${makers[below(makers.length)](below(1000))}\n`,
    };
  }
}

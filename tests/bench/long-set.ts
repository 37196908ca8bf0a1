/** Ten lines: a comment, two constants, six tracks and a gap. */
const section = (at) => `// Section ${at}
const riff${at} = "<c2 c2 eb2 g1>*8"
const wobble${at} = x => x.fast(2).gain(0.8)
kick${at}: s("kick:1*4").lastOf(8, ply(2)).to(cbm1)
snare${at}: s("~ snare ~ [snare clap:1]").gain(slider(0.8, 0, 1))
hats${at}: s("[~ hat]*4").sometimesBy(0.2, ply(2)).pan(sine.slow(4)).to(cbm3)
bass${at}: note(riff${at}).s("bass").gain(sine.range(0.5, 1).slow(4)).legato(0.5).to(cbm2)
pad${at}: note("<[c4,eb4,g4] [bb3,d4,f4]>").s("chord").to(cbm2)
lead${at}: n("0 2 4 7").scale("C4:minor").s("lead").every(4, wobble${at}).to(cbm3)
`;

export const setOf = (sections) => Array.from({ length: sections }, (_, at) => section(at)).join('\n');

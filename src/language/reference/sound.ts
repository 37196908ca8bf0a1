import type { Row } from './row.ts';

const BUZZ = `        ldy #40
wave:   ldx #0
ramp:   stx DAC
        inx
        bne ramp
        dey
        bne wave`;

export const SOUND: readonly Row[] = [
  ['s(sounds)', 'Names the sound. kick:2 picks a variant.', 's("kick hat snare:2 hat")', 'sound'],
  ['note(notes)', 'Sets the pitch, by name or MIDI number. c4 is 60.', 'note("c4 eb4 67 bb4")'],
  [
    'n(numbers)',
    "Picks a drum's variant, a degree of the scale, or else a MIDI note.",
    'n("0 2 4 7").scale("C4:minor")',
  ],
  [
    'variant(numbers)',
    'Picks the variant of any sound, as the colon does.',
    'note("c2*4").s("lead").variant("<0 1>")',
  ],
  ['freq(hertz)', 'Sets the pitch in Hz.', 'freq("220 330 440")'],
  ['to(machines)', 'Sends events to a machine.', 's("kick*4").to("<cbm1 cbm2>")'],
  ['legato(share)', 'Holds each note for a share of its step.', 'note("c4*4").legato("<0.2 0.9>")', 'clip'],
  [
    'adsr(envelope)',
    'Sets attack, decay, sustain and release in one word.',
    'note("c3").adsr("0.2:0.1:0.5:0.3").to(dsp)',
  ],
  ['velocity(level)', 'Multiplies the gain, from 0 to 1.', 's("hat*8").velocity("[1 0.5]*4")', 'vel'],
  [
    '.scale(name)',
    'Turns degrees into notes, and moves named notes into the scale.',
    'n("0 1 2 4").scale("A3:<minor dorian>")',
  ],
  [
    '.transpose(semitones)',
    'Moves notes by semitones, or by an interval such as 5P.',
    'note("c4 e4").transpose("<0 -5>")',
    'trans',
  ],
  [
    '.scaleTranspose(degrees)',
    'Moves notes along their scale.',
    'n("0 2").scale("C4:major").scaleTranspose("<0 1>")',
    'scaleTrans',
  ],
  [
    '.arp(order)',
    'Plays chords a note at a time: by number, or up, down, updown or downup.',
    'note("[c4,e4,g4]").arp("0 1 2 1")',
  ],
  ['chord(symbols)', 'Names chords such as Am7, for voicing.', 'chord("<Am7 F^7>").voicing().s("chord")'],
  [
    '.voicing()',
    'Turns chords into notes around middle C. An n picks one of them.',
    'n("0 1 2 3").chord("<Am F>").voicing()',
  ],
];

export const OUTPUTS: readonly Row[] = [
  [
    '.midi(port?, channel?)',
    'Sends notes and controllers to MIDI gear.',
    `note("c2 g2").midi('IAC Driver', 2)`,
  ],
  ['midichan(channel)', 'Sets the MIDI channel, from 1 to 16.', 'note("c2 g2").midichan("1 2").midi()'],
  ['ccn(number)', 'Names the MIDI controller to send, from 0 to 127.', 'ccv("0 0.5 1").ccn(74).midi()'],
  ['ccv(value)', "Sets that controller's value, from 0 to 1.", 'ccv(sine.segment(16)).ccn(74).midi()'],
  [
    'view(layouts)',
    "Sets the projector's layout: grid, wall, sequencer or a machine's name.",
    'view("grid <cbm1 wall>")',
  ],
  ['code(shown)', 'Lays the code over a view while it is true.', 'view("wall").code("<1 0>")'],
];

export const SET: readonly Row[] = [
  ['bpm(beats)', 'Sets the tempo in beats a minute, four to a cycle.', 'bpm(132)\ns("kick*4")', 'setbpm'],
  ['setcpm(cycles)', 'Sets the tempo in cycles a minute.', 'setcpm(33)\ns("kick*4")', 'setCpm'],
  ['setcps(cycles)', 'Sets the tempo in cycles a second.', 'setcps(0.55)\ns("kick*4")', 'setCps'],
  ['quantize(cycles)', 'Makes edits land on a multiple of so many cycles.', 'quantize(4)\ns("kick*4")'],
  [
    'machine(kind)',
    'Adds a machine, named after its constant.',
    `const pet = machine('6502')\ns("tom*4").to(pet)`,
  ],
  [
    'desk(machine, settings)',
    'Sets level, pan, delay, reverb, mute or solo.',
    'desk(cbm2, { reverb: 0.4 })\ns("~ clap")',
  ],
  [
    'scene(name, bars, tracks, settings?)',
    'Adds tracks to the running order for some bars, perhaps at their own bpm.',
    `scene('intro', 4, { kick: s("kick*4") })\nscene('rush', 4, { hats: s("hat*8") }, { bpm: 140 })`,
  ],
  [
    'routine(name, machine, assembly)',
    'Adds a sound to a machine, written in its assembly language.',
    `routine('buzz', cbm2, \`\n${BUZZ}\n\`)\ns("buzz*4")`,
  ],
  [
    'script(machine, commands)',
    "Runs commands in a machine's own language.",
    'script(rdsp, `SOUND 1,-15,172,50`)',
  ],
  [
    'tune(name, notes, cycles?)',
    'Stores notes in the chip, as a sound that plays them by itself.',
    `tune('air', note("c4 e4 g4 e4"), 1)\ns("air").to(avr)`,
  ],
];

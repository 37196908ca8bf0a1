import type { Canvas2D } from '../../painter.ts';
import { noteName } from '../../signal/pitch.ts';
import { STAGE } from '../chip/adsr.ts';
import { cutoffHz, OPEN } from '../chip/filter.ts';
import { LOWEST_MIDI_NOTE, MIDDLE_C, PAN_RIGHT, STEPS_IN_SEMITONE, WAVE } from '../chip/units.ts';
import { drawAdsr, drawStages } from './envelope-graph.ts';
import { FIELD, FLAG, MIDDLE, TRACE_POINTS } from './layout.ts';
import type { ChannelView } from './view.ts';
import { type Box, COLOUR, drawWindow, FONT, fill, glow, write } from './wimp.ts';

const WAVES = [
  { mask: WAVE.NOISE, name: 'Noise', colour: COLOUR.red },
  { mask: WAVE.TRIANGLE, name: 'Tri', colour: COLOUR.green },
  { mask: WAVE.SAW, name: 'Saw', colour: COLOUR.orange },
  { mask: WAVE.PULSE, name: 'Pulse', colour: COLOUR.lightBlue },
];

const FOOT_HEIGHT = 17;
const MARGIN = 6;

const wavesOf = (bytes: Uint8Array): typeof WAVES => WAVES.filter(({ mask }) => bytes[FIELD.TONE] & mask);

export const isSounding = (bytes: Uint8Array): boolean =>
  (bytes[FIELD.FLAGS] & FLAG.USED) !== 0 && bytes[FIELD.STAGE] < STAGE.OFF;

export const loudnessOf = (bytes: Uint8Array): number =>
  bytes[FIELD.FLAGS] & FLAG.MUTED ? 0 : (bytes[FIELD.LEVEL] * bytes[FIELD.VOLUME]) / 255 ** 2;

export const colourOf = (bytes: Uint8Array): string =>
  bytes[FIELD.FLAGS] & FLAG.SAMPLE ? COLOUR.yellow : (wavesOf(bytes)[0]?.colour ?? COLOUR.dim);

function titleOf({ bytes, name }: ChannelView): string {
  const flags = bytes[FIELD.FLAGS];
  if (!(flags & FLAG.USED)) return '';
  if (flags & FLAG.SAMPLE) return name || `Sample ${bytes[FIELD.TONE]}`;
  if (flags & FLAG.ENVELOPE) return name || `Env${bytes[FIELD.ENVELOPE]}`;
  if (bytes[FIELD.TONE] === WAVE.PULSE) return 'Square';
  return wavesOf(bytes)
    .map((wave) => wave.name)
    .join('&');
}

const noteOf = (bytes: Uint8Array): string => noteName(bytes[FIELD.NOTE] + LOWEST_MIDI_NOTE);

/** Higher notes show more turns, and the wave is as tall as the note is loud. */
function drawWave(context: Canvas2D, box: Box, bytes: Uint8Array): void {
  const hasTurn = !(bytes[FIELD.FLAGS] & FLAG.SAMPLE) && (bytes[FIELD.TONE] & ~WAVE.NOISE) !== 0;
  const octaves = (bytes[FIELD.NOTE] - MIDDLE_C / STEPS_IN_SEMITONE) / 12;
  const points = Math.round(TRACE_POINTS * (hasTurn ? Math.min(6, 2.6 * 1.35 ** octaves) : 1));
  const trace = bytes.subarray(FIELD.TRACE);
  const peak = trace.reduce((most, point) => Math.max(most, Math.abs(point - MIDDLE)), 24);
  const loudness = loudnessOf(bytes);
  const isHeard = loudness > 0;
  const reach = ((isHeard ? Math.sqrt(loudness) : 0.5) * box.height) / (2 * peak);
  const middle = box.y + box.height / 2;
  context.beginPath();
  for (let point = 0; point < points; point++) {
    context.lineTo(
      box.x + (point * box.width) / (points - 1),
      middle - (trace[point % TRACE_POINTS] - MIDDLE) * reach,
    );
  }
  glow(context, isHeard ? colourOf(bytes) : COLOUR.dim);
  if (!isHeard) return;
  context.lineTo(box.x + box.width, middle);
  context.lineTo(box.x, middle);
  context.fillStyle = `${colourOf(bytes)}30`;
  context.fill();
}

function notesOn(bytes: Uint8Array): string {
  const flags = bytes[FIELD.FLAGS];
  const waiting = bytes[FIELD.WAITING];
  const words = [
    bytes[FIELD.CUTOFF] < OPEN && `${Math.round(cutoffHz(bytes[FIELD.CUTOFF]))} Hz`,
    bytes[FIELD.RESONANCE] > 0 && `Q${bytes[FIELD.RESONANCE]}`,
    flags & FLAG.XORED && 'XOR',
    flags & FLAG.MUTED && 'Mute',
    flags & FLAG.SENT && 'FX',
    waiting > 0 && `+${waiting}`,
  ];
  return words.filter(Boolean).join(' ');
}

/** The note and its filter, and then the pan as a scroll bar. */
function drawFoot(context: Canvas2D, { x, y, width, height }: Box, bytes: Uint8Array): void {
  const top = y + height - FOOT_HEIGHT;
  fill(context, '#14161d', x, top, width, FOOT_HEIGHT);
  const isOn = isSounding(bytes);
  const well = x + width - 42;
  fill(context, COLOUR.rule, well, top + 5, 36, 7);
  if (!(bytes[FIELD.FLAGS] & FLAG.USED)) return;
  fill(
    context,
    isOn ? COLOUR.grey : COLOUR.bar,
    well + Math.round((28 * bytes[FIELD.PAN]) / PAN_RIGHT),
    top + 5,
    8,
    7,
  );
  write(context, noteOf(bytes), x + MARGIN, top + 13, {
    colour: isOn ? COLOUR.white : COLOUR.dim,
    font: FONT.title,
  });
  if (isOn) write(context, notesOn(bytes), x + 38, top + 13, { colour: COLOUR.grey, width: width - 84 });
}

export function drawChannel(context: Canvas2D, frame: Box, channel: ChannelView): void {
  const { number, bytes } = channel;
  const isOn = isSounding(bytes);
  const area = drawWindow(
    context,
    frame,
    `${number}  ${titleOf(channel)}`.trim(),
    isOn && bytes[FIELD.STAGE] < STAGE.RELEASE,
  );
  const height = area.height - FOOT_HEIGHT - 2 * MARGIN;
  const wave = { x: area.x + MARGIN, y: area.y + MARGIN, width: Math.round(0.58 * area.width), height };
  const left = wave.x + wave.width + 2 * MARGIN;
  const graph = { ...wave, x: left, width: area.x + area.width - MARGIN - left };
  if (isOn) {
    context.globalAlpha = 0.16 * loudnessOf(bytes) ** 2;
    fill(context, colourOf(bytes), area.x, area.y, area.width, area.height);
    context.globalAlpha = 1;
  }
  fill(context, COLOUR.rule, wave.x, Math.round(wave.y + height / 2), wave.width, 1);
  fill(context, COLOUR.rule, left - MARGIN, area.y, 1, area.height);
  drawFoot(context, area, bytes);
  if (!(bytes[FIELD.FLAGS] & FLAG.USED)) return;

  if (isOn) drawWave(context, wave, bytes);
  const isStepped = (bytes[FIELD.FLAGS] & FLAG.STEPPED) !== 0;
  const adsrHeight = isStepped ? 0.6 * height : height;
  drawAdsr(context, { ...graph, height: adsrHeight }, bytes, isOn ? colourOf(bytes) : '#3a4152');
  if (isStepped)
    drawStages(context, { ...graph, y: graph.y + 0.72 * height, height: 0.28 * height }, bytes, isOn);
}

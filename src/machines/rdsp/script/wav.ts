import * as wavefile from 'wavefile';

/** A bundler finds the package's named exports, and Node only its default one. */
const { WaveFile }: typeof wavefile = Reflect.get(wavefile, 'default') ?? wavefile;

/** A file's sound as one channel, from -1 to 1. */
export interface Recording {
  readonly samples: Float32Array;
  readonly rate: number;
}

/** Says what is wrong with a file, as the end of a sentence. */
export class WavError extends Error {}

const FORMAT = { PCM: 1, FLOAT: 3, A_LAW: 6, MU_LAW: 7, EXTENSIBLE: 0xfffe } as const;
const DEPTHS: Readonly<Record<number, readonly number[]>> = {
  [FORMAT.PCM]: [8, 16, 24, 32],
  [FORMAT.FLOAT]: [32, 64],
  [FORMAT.A_LAW]: [8],
  [FORMAT.MU_LAW]: [8],
};
const LOWEST_RATE = 1000;
const HIGHEST_RATE = 384_000;
const FORMAT_BYTES = 16;
const SUBFORMAT_AT = 24;
/** A program that writes to a pipe cannot go back to fill in the size, and leaves 0 or about the most there is. */
const isUnknownSize = (size: number): boolean => size === 0 || size >= 0x7fff_0000;

interface Contents {
  readonly isLittleEndian: boolean;
  readonly format: DataView;
  readonly data: Uint8Array;
}

const tagAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

/** Finds the two chunks that matter. wavefile trusts the counts in all the others, and a damaged one can hang it. */
function contentsOf(bytes: Uint8Array): Contents {
  if (bytes.length === 0) throw new WavError('it is empty');
  const container = tagAt(bytes, 0);
  if (!['RIFF', 'RIFX', 'RF64'].includes(container) || tagAt(bytes, 8) !== 'WAVE') {
    throw new WavError('it is not a WAV file');
  }
  const isLittleEndian = container !== 'RIFX';
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let format: DataView | undefined;
  let data: Uint8Array | undefined;
  let longSize = 0;
  for (let at = 20; at <= bytes.length && !(format && data); ) {
    const tag = tagAt(bytes, at - 8);
    const rest = bytes.length - at;
    let size = view.getUint32(at - 4, isLittleEndian);
    if (tag === 'data' && isUnknownSize(size)) size = longSize || rest;
    if (size > rest) throw new WavError(`it is cut short, by ${size - rest} bytes`);
    if (tag === 'ds64' && size >= 16) longSize = view.getUint32(at + 8, true);
    if (tag === 'fmt ' && size >= FORMAT_BYTES)
      format = new DataView(bytes.buffer, bytes.byteOffset + at, size);
    if (tag === 'data') data = bytes.subarray(at, at + size);
    at += size + (size % 2) + 8;
  }
  if (!format) throw new WavError('it is damaged, and does not say what its format is');
  if (!data) throw new WavError('it is damaged, and holds no sound');
  return { isLittleEndian, format, data };
}

/** wavefile works floats out bit by bit, which would hold up the sequencer for seconds. */
function unpackFloats(data: Uint8Array, size: number, isLittleEndian: boolean): Float32Array {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return new Float32Array(data.length / size).map((_, index) =>
    size === 4
      ? view.getFloat32(index * size, isLittleEndian)
      : view.getFloat64(index * size, isLittleEndian),
  );
}

/** All the channels, interleaved, and the values of silence and of full scale. */
function unpack(
  data: Uint8Array,
  code: number,
  bits: number,
  isLittleEndian: boolean,
): [Float32Array, number, number] {
  if (code === FORMAT.FLOAT) return [unpackFloats(data, bits / 8, isLittleEndian), 0, 1];
  const wav = new WaveFile();
  const depth = { [FORMAT.A_LAW]: '8a', [FORMAT.MU_LAW]: '8m' }[code];
  wav.fromScratch(1, 8000, depth ?? String(bits), [], { container: isLittleEndian ? 'RIFF' : 'RIFX' });
  Object.assign(wav.data, { samples: data });
  if (code === FORMAT.A_LAW) wav.fromALaw();
  if (code === FORMAT.MU_LAW) wav.fromMuLaw();
  const values = wav.getSamples(true, Float32Array) as unknown as Float32Array;
  if (code === FORMAT.PCM) return [values, bits === 8 ? 128 : 0, 2 ** (bits - 1)];
  return [values, 0, 2 ** 15];
}

/** Throws a `WavError`, also for a sound that is longer than `mostSeconds`. */
export function decodeWav(bytes: Uint8Array, mostSeconds: number): Recording {
  const { isLittleEndian, format, data } = contentsOf(bytes);
  const half = (at: number): number => format.getUint16(at, isLittleEndian);
  const isExtensible = half(0) === FORMAT.EXTENSIBLE && format.byteLength >= SUBFORMAT_AT + 2;
  const code = half(isExtensible ? SUBFORMAT_AT : 0);
  const channels = half(2);
  const rate = format.getUint32(4, isLittleEndian);
  // 12 or 20 bits are stored in whole bytes.
  const bits = 8 * Math.ceil(half(14) / 8);
  if (!DEPTHS[code]) throw new WavError('it is compressed. Save it as plain PCM');
  if (!DEPTHS[code].includes(bits)) throw new WavError(`it is damaged, and claims ${half(14)} bits a sample`);
  if (channels === 0) throw new WavError('it is damaged, and claims no channels');
  if (rate < LOWEST_RATE || rate > HIGHEST_RATE) {
    throw new WavError(`its rate is ${rate} Hz, and not between ${LOWEST_RATE} and ${HIGHEST_RATE}`);
  }
  const frameBytes = (channels * bits) / 8;
  const frames = Math.floor(data.length / frameBytes);
  if (frames === 0) throw new WavError('it holds no sound');
  if (frames / rate > mostSeconds) {
    throw new WavError(
      `it lasts ${Math.ceil(frames / rate)} s, and the chip has room for ${Math.floor(mostSeconds)} s more`,
    );
  }

  const [values, silence, fullScale] = unpack(
    data.subarray(0, frames * frameBytes),
    code,
    bits,
    isLittleEndian,
  );
  const samples = new Float32Array(frames);
  for (let frame = 0, at = 0; frame < frames; frame++) {
    let sum = 0;
    for (let channel = 0; channel < channels; channel++) sum += values[at++] - silence;
    samples[frame] = Number.isFinite(sum) ? sum / (channels * fullScale) : 0;
  }
  return { samples, rate };
}

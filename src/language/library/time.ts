import { euclid } from '../../pattern/euclid.ts';
import { Fraction } from '../../pattern/fraction.ts';
import { silence } from '../../pattern/pattern.ts';
import { mask, ply, press, segment, struct } from '../../pattern/structure.ts';
import { compress, early, fast, fastGap, late, linger, rev, ribbon, slow, zoom } from '../../pattern/time.ts';
import { iter, iterBack, palindrome, repeatCycles, swingBy } from '../../pattern/variation.ts';
import { type Definitions, method, withNumbers, withTimes } from './definition.ts';

const TRIPLET_SWING = Fraction.of(1, 3);

export const TIME: Definitions = {
  fast: withTimes(fast),
  slow: withTimes(slow),
  early: withTimes(early),
  late: withTimes(late),
  rev: method(rev),
  palindrome: method(palindrome),
  iter: withNumbers(iter),
  iterBack: withNumbers(iterBack),
  repeatCycles: withNumbers(repeatCycles),
  zoom: withTimes(zoom),
  compress: withTimes(compress),
  fastGap: withTimes(fastGap),
  linger: withTimes(linger),
  ribbon: withTimes(ribbon),
  swingBy: withTimes(swingBy),
  swing: withTimes((pattern, slices) => swingBy(pattern, TRIPLET_SWING, slices)),
  struct: method((pattern, call) => struct(pattern, call.pattern(0))),
  mask: method((pattern, call) => mask(pattern, call.pattern(0))),
  euclid: withNumbers(euclid),
  euclidRot: withNumbers(euclid),
  segment: withTimes(segment),
  ply: withTimes(ply),
  press: withTimes(press),
  pressBy: withTimes(press),
  hush: method(() => silence),
};

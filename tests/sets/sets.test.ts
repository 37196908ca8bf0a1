import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compile } from '../../src/language/compile.ts';
import { STANDARD_RACK, specs } from '../../src/machines/catalogue.ts';
import { CEILING } from '../../src/rack/limiter.ts';
import { clashesIn, complaintsAbout, excerptsOf, listen, playThrough } from './support.ts';

const folder = new URL('../../sets/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');
const names = readdirSync(folder).filter((name) => name.endsWith('.busk'));

describe.each(names)('%s', (name) => {
  const source = read(name);
  const { score, diagnostics } = compile(source);

  it('opens with a line that the stage can list', () => {
    expect(source).toMatch(/^\/\/ \S.{10,80}\.\n/);
  });

  it('has no warning in any bar, even with every track unmuted', () => {
    expect(diagnostics).toEqual([]);
    const unmuted = compile(source.replace(/^_(?=\w+:)/gm, ''));
    expect(unmuted.diagnostics).toEqual([]);
    expect(complaintsAbout(unmuted.score)).toEqual([]);
    expect(clashesIn(unmuted.score, playThrough(unmuted.score).onsets)).toEqual([]);
  });

  it('sounds on every machine that it uses, with no fault and no clipping', { timeout: 300_000 }, () => {
    const { onsets } = playThrough(score);
    const heard = listen(score, excerptsOf(score));
    const used = score.machines.filter(
      ({ name, kind }) => !specs.get(kind).silent && onsets.some(({ play }) => play?.machine === name),
    );
    expect(used.length).toBeGreaterThan(0);
    expect(used.filter(({ name }) => !(heard.peaks.get(name) > 0.05))).toEqual([]);
    expect(heard.faults).toEqual([]);
    expect(heard.peak).toBeLessThanOrEqual(CEILING + 1e-6);
    // The limiter would hide a mix that is too hot, so it may take a decibel at most.
    expect(heard.limiting).toBeGreaterThan(0.89);
  });
});

describe('the show', () => {
  const { score } = compile(read('show.busk'));

  it('lasts about ten minutes, and plays and shows every machine', () => {
    const { onsets, seconds } = playThrough(score);
    const rack = STANDARD_RACK.map(({ name }) => name);
    expect(seconds / 60).toBeCloseTo(10, 0);
    expect(new Set(onsets.flatMap(({ play }) => play?.machine ?? []))).toEqual(new Set(rack));
    expect(new Set(onsets.flatMap(({ view }) => view?.layout ?? []))).toEqual(
      new Set([...rack, 'grid', 'wall']),
    );
  });
});

describe('these checks', () => {
  it('find a clash and a bad control that come too late for the compiler', () => {
    const { score, diagnostics } = compile('a: s("kick").gain("<1 1 1 9>")\nb: s("<~ ~ kick>")');
    expect(diagnostics).toEqual([]);
    expect(clashesIn(score, playThrough(score).onsets)[0]).toContain('cbm1 at cycle 2');
    expect(complaintsAbout(score)[0]).toContain('gain');
  });
});

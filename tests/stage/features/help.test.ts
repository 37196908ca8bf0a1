import { describe, expect, it } from 'vitest';
import { compile } from '../../../src/language/compile.ts';
import { STANDARD_RACK, specs } from '../../../src/machines/catalogue.ts';
import { machinesOf, topicAt, topicsAt } from '../../../src/stage/features/help/offers.ts';
import { placeAt } from '../../../src/stage/features/help/place.ts';
import { searchTopics } from '../../../src/stage/features/help/search.ts';
import { TOPICS } from '../../../src/stage/features/help/topics.ts';

const machines = STANDARD_RACK.map((machine) => ({
  ...machine,
  sounds: machine.name === 'cbm2' ? ['mine'] : [],
}));

/** The cursor is at the `|`. */
const at = (marked) => placeAt(marked.replace('|', ''), marked.indexOf('|'));
const offered = (marked, form) =>
  topicsAt(at(marked), machines)
    .filter((topic) => topic.form === form)
    .map(({ name }) => name);
const names = (list) => list.map(({ name }) => name);

describe('help in the text', () => {
  it.each(STANDARD_RACK)(
    'offers only the sounds and controls of $name in a track sent there',
    ({ name, kind }) => {
      const { sounds, controls } = specs.get(kind);
      const around = (track) => `a: s("kick").to(cbm1)\n${track}\nb: s("bars").to(video)`;
      const builtIn = offered(around(`x: s("~ |")\n  .to(${name})`), 'sound').filter(
        (sound) => sound !== 'mine',
      );
      expect(builtIn).toEqual(names(sounds));
      expect(offered(around(`x: n("0").to("${name}").|`), 'control')).toEqual(names(controls));
    },
  );

  it.each([
    ['s("hh*4").|', ['cbm3']],
    ['s("mine").|', ['cbm2']],
    ['s("kick(3,8) hat").|', ['cbm1', 'cbm3']],
    ['s("kick").to("<cbm2 cbm3>").|', ['cbm2', 'cbm3']],
    ['s("kick") // .to(video)\n  .|', ['cbm1']],
    [`scene('a', 4, { k: s("kick"), h: s("hat").|, c: s("clap") })`, ['cbm3']],
    [`scene('a', 4, {\n  k: s("kick"),\n  h: s("hat")\n    .|,\n  c: s("clap"),\n})`, ['cbm3']],
  ])('finds the machines of %j', (marked, expected) => {
    expect(names(machinesOf(at(marked).track, machines))).toEqual(expected);
  });

  it('offers machines in to(), and the sounds that the set adds', () => {
    expect(offered('s("kick").to(|)', 'machine')).toEqual(names(STANDARD_RACK));
    expect(offered('s("kick").to("<cbm1 |', 'machine')).toEqual(names(STANDARD_RACK));
    expect(offered('s("m|").to(cbm2)', 'sound')).toContain('mine');
  });

  it.each(['// fa|', 'routine("a", cbm1, `\n lda|\n`)', 's("kick").gain(0.|', 'note("c|")'])(
    'offers nothing in %j',
    (marked) => {
      expect(topicsAt(at(marked), machines)).toEqual([]);
    },
  );

  it('explains every function, sound and control, by each of its names, with an example that compiles', () => {
    for (const topic of TOPICS) {
      const to = `.to(${STANDARD_RACK.find(({ kind }) => kind === topic.kind)?.name})`;
      for (const name of [topic.name, ...topic.aliases]) {
        const marked = {
          sound: `s("|${name}")${to}`,
          control: `n(0).|${name}(1)${to}`,
          method: `n(0).|${name}()`,
        };
        expect(topicAt(at(marked[topic.form] ?? `|${name}`), machines), name).toBe(topic);
      }
      expect(compile(topic.example).score, topic.example).toBeDefined();
    }
  });
});

describe('the reference', () => {
  it('finds by name, alias and description, with the name first', () => {
    expect(searchTopics('FAST')[0].name).toBe('fast');
    expect(searchTopics('bd')[0].name).toBe('kick');
    expect(names(searchTopics('cycle mirrors'))).toEqual(['rev', 'palindrome']);
    expect(searchTopics('(.*')).toEqual([]);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import wavefile from 'wavefile';
import { DEFINITIONS } from '../../src/language/library/library.ts';
import { MACHINE_CONTROLS } from '../../src/language/machine-controls.ts';
import { REFERENCE } from '../../src/language/reference.ts';
import { specs } from '../../src/machines/catalogue.ts';
import { onsetsOfTrack, problemsOf, scoreOf } from './support.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

const pages = [
  ...readdirSync(new URL('../..', import.meta.url)).filter((path) => path === 'README.md'),
  ...readdirSync(new URL('../../docs', import.meta.url), { recursive: true }).map((path) => `docs/${path}`),
].filter((path) => path.endsWith('.md'));

const blocks = pages.flatMap((path) =>
  [...read(path).matchAll(/^```js\n(.*?)^```/gms)].map(([, source], index) => [
    `${path}, example ${index + 1}`,
    source,
  ]),
);

/** Any file that a script loads is this: a WAV of 64 silent samples. */
function readFile() {
  const wav = new wavefile.WaveFile();
  wav.fromScratch(1, 44_100, '16', new Int16Array(64));
  return wav.toBuffer();
}

function eachPlays(examples, mustSound = true) {
  it.for(examples)('%s', ([, source]) => {
    expect(problemsOf(source, { readFile })).toEqual([]);
    const { tracks, scenes, machines } = scoreOf(source, { readFile });
    const onsets = [...tracks, ...scenes.flatMap((scene) => scene.tracks)].flatMap((track) =>
      onsetsOfTrack(track, 8),
    );
    const sounds = onsets.length > 0 || machines.some(({ setup }) => setup.scripts.length > 0);
    if (mustSound) expect(sounds).toBe(true);
  });
}

describe('the reference', () => {
  eachPlays(REFERENCE.map(({ name, example }) => [name, example]));

  it('lists exactly the functions that are defined', () => {
    expect(REFERENCE.map(({ name }) => name).sort()).toEqual([...DEFINITIONS.keys()].sort());
  });

  it('shows each function in its own example, and says rightly whether it is a method', () => {
    for (const { name, example, form } of REFERENCE) {
      expect(example).toContain(name);
      expect([name, DEFINITIONS.get(name).form === 'method']).toEqual([name, form === 'method']);
    }
  });

  it("uses no name twice, and none that is a machine's control", () => {
    const names = [
      ...REFERENCE.flatMap(({ name, aliases }) => [name, ...aliases]),
      ...MACHINE_CONTROLS.keys(),
    ];
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  });

  it('is in the manual, row for row', async () => {
    const cell = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
    const row = ({ signature, form, aliases, description, example }) => {
      const names = [`${form === 'method' ? '.' : ''}${signature}`, ...aliases].map(cell).join(', ');
      const lines = example.split('\n');
      return `| ${names} | ${description} | ${lines.length > 2 ? '[Firmware](language.md#firmware)' : cell(lines.join('; '))} |`;
    };
    const tables = [...new Set(REFERENCE.map(({ group }) => group))].map((group) => {
      const rows = REFERENCE.filter((entry) => entry.group === group).map(row);
      return [`## ${group}\n`, '| Function | Does | Example |', '| --- | --- | --- |', ...rows].join('\n');
    });
    const preface = `# Functions

[The language](language.md) says how to call them, and \`busker sounds\` lists each machine's own controls. \`?\` marks an
argument that may be left out, and \`f\` is a function such as \`rev\` or \`x => x.fast(2)\`.

<!-- Written from src/language/reference.ts by: npx vitest run tests/language/examples.test.ts -u -->`;
    await expect(`${[preface, ...tables].join('\n\n')}\n`).toMatchFileSnapshot('../../docs/functions.md');
  });
});

describe.each([...specs.values()])('the $kind machine', ({ sounds, controls }) => {
  eachPlays([...sounds, ...controls].map(({ name, example }) => [name, example]));
});

describe('the manual', () => eachPlays(blocks, false));

import type { Builder } from '../builder.ts';
import type { Program } from './program.ts';
import { link } from './script/linker.ts';
import { parseScript } from './script/parse.ts';

export const builder: Builder<Program> = {
  kind: 'rdsp',
  build: ({ scripts, files }) =>
    link(scripts.flatMap(parseScript), files, scripts.map(({ source }) => source).join('\n')),
  filesWanted: (script) =>
    parseScript(script).flatMap(({ request }) =>
      request.do === 'load' ? [{ path: request.path, place: request.place }] : [],
    ),
  disassemble: ({ code }) => (code.length === 0 ? [] : String.fromCodePoint(...code).split('\n')),
};

import type { JSX } from 'preact';
import { screenCodes } from '../../machines/cbm8032/screen/codes.ts';
import { LETTER_HEIGHT, LETTER_WIDTH, letterDot } from '../../machines/cbm8032/screen/letters.ts';

const PITCH = LETTER_WIDTH + 1;

/** Text in the 6502's own letters, as a dot-matrix display one line high. */
export function DotText({ text }: { text: string }): JSX.Element {
  const paths = { lit: '', unlit: '' };
  screenCodes(text, text.length).forEach((code, place) => {
    for (let row = 0; row < LETTER_HEIGHT; row++) {
      for (let column = 0; column < LETTER_WIDTH; column++) {
        paths[letterDot(code, column, row) ? 'lit' : 'unlit'] +=
          `M${place * PITCH + column} ${row}h.86v.86h-.86z`;
      }
    }
  });
  const width = text.length * PITCH - 1;
  return (
    <svg
      viewBox={`0 0 ${width} ${LETTER_HEIGHT}`}
      style={{ width: `${width / LETTER_HEIGHT}em`, height: '1em', flex: 'none' }}
      fill="currentColor"
      role="img"
    >
      <title>{text.trim()}</title>
      <path d={paths.unlit} opacity="0.07" />
      <path d={paths.lit} />
    </svg>
  );
}

import type { JSX } from 'preact';
import { keyLabel } from '../../shell/keys.ts';
import { DotText } from '../../widgets/dot-text.tsx';

/** What the rack shows while no machine runs. */
export function Standby(): JSX.Element {
  return (
    <div class="tube standby">
      <div class="standby-title">
        <DotText text="Ready." />
        <i />
      </div>
      <dl>
        <dt>{keyLabel('Mod-Enter')}</dt>
        <dd>plays the text</dd>
        <dt>{keyLabel('Mod-.')}</dt>
        <dd>stops</dd>
        <dt>F1</dt>
        <dd>lists every key</dd>
      </dl>
    </div>
  );
}

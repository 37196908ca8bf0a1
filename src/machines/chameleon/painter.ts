import { bytesOf, type Painter } from '../painter.ts';
import { paintDisplay } from './screen/display.ts';
import { GROUND, HEIGHT, WIDTH } from './screen/look.ts';
import { paintFault, paintTitle } from './screen/panel.ts';
import { paintScope } from './screen/scope.ts';
import { paintSpectrum } from './screen/spectrum.ts';
import { paintVoices, readVoices } from './screen/voices.ts';

export const painter: Painter = {
  kind: 'dsp56k',
  width: WIDTH,
  height: HEIGHT,
  paint(context, snapshot, name): void {
    const voices = readVoices(bytesOf(snapshot.voices));
    context.save();
    context.fillStyle = GROUND;
    context.fillRect(0, 0, WIDTH, HEIGHT);
    context.lineJoin = 'bevel';
    paintDisplay(context, bytesOf(snapshot.display));
    paintTitle(context, name, Number(snapshot.load) || 0);
    paintScope(context, bytesOf(snapshot.scope));
    paintSpectrum(context, bytesOf(snapshot.spectrum), voices);
    paintVoices(context, voices);
    if (snapshot.fault) paintFault(context, String(snapshot.fault));
    context.restore();
  },
};

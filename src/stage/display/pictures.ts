import { specs } from '../../machines/catalogue.ts';
import type { Snapshot } from '../../machines/machine.ts';
import { painters } from '../../machines/painters.ts';
import { type Picture, resize, type Size, surface } from '../crt/treatment.ts';
import { sameSnapshot } from '../engine/same.ts';
import { fill, write } from './lettering.ts';
import { SEQUENCER } from './look.ts';
import type { Programme } from './programme.ts';
import { drawSequencer, SEQUENCER_HEIGHT } from './sequencer/screen.ts';

const CARD = { width: 640, height: 400, letters: 48 };

/** One screen's picture, painted again only when what it shows has changed. */
export class Screen implements Picture {
  private readonly context = surface(CARD.width, CARD.height);
  readonly canvas: HTMLCanvasElement = this.context.canvas;
  version = 0;
  private readonly name: string;
  /** A machine's snapshot, or a word for whatever else it shows. */
  private shown: Snapshot | string | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** `size` is the largest at which it is shown. */
  update(programme: Programme | undefined, size: Size): void {
    const { name } = this;
    const outline = programme?.heard.outline.peek();
    const machine = programme?.heard.report.peek()?.machines.find((each) => each.name === name);
    const painter = painters.get(machine?.kind ?? '');
    if (machine?.snapshot && painter) {
      if (typeof this.shown === 'object' && sameSnapshot(machine.snapshot, this.shown)) return;
      this.begin(machine.snapshot, painter);
      try {
        painter.paint(this.context, machine.snapshot, name);
      } catch (error) {
        reportError(error);
      }
    } else if (machine) {
      this.showCard(name, machine.fault ?? '');
    } else if (name === SEQUENCER) {
      if (programme && outline) this.showSequencer(programme, size);
      else this.showCard('Busker', programme ? 'Ready.' : 'Waiting for the stage');
    } else if (!programme?.machines.peek().some((each) => each.name === name) || !this.shown) {
      const kind = outline?.machines.find((each) => each.name === name)?.kind;
      const title = specs.get(kind ?? '')?.title ?? (outline ? 'Not in this set' : 'Ready.');
      this.showCard(name, programme ? title : 'Waiting for the stage');
    }
  }

  private begin(shown: Snapshot | string, size: Size): void {
    resize(this.canvas, size);
    this.context.resetTransform();
    this.shown = shown;
    this.version++;
  }

  private showSequencer(programme: Programme, size: Size): void {
    const { cycle, outline, section } = programme.heard;
    const scale = size.height > 1.3 * SEQUENCER_HEIGHT ? 2 : 1;
    const width = Math.round((SEQUENCER_HEIGHT * size.width) / size.height);
    const moment = JSON.stringify([width, scale, cycle.peek(), outline.peek()?.revision, section.peek()]);
    if (moment === this.shown) return;
    this.begin(moment, { width: width * scale, height: SEQUENCER_HEIGHT * scale });
    this.context.scale(scale, scale);
    drawSequencer(this.context, programme, { width, height: SEQUENCER_HEIGHT });
  }

  /** For a screen with no picture: it has yet to play, or it has crashed. */
  private showCard(title: string, message: string): void {
    const { context } = this;
    if (this.shown === `${title}\n${message}`) return;
    this.begin(`${title}\n${message}`, CARD);
    fill(context, '#020a05', 0, 0, CARD.width, CARD.height);
    write(context, title, CARD.width / 2, 150, {
      ink: '#50ff82',
      dot: title.length > 12 ? 4 : 8,
      align: 0.5,
    });
    const lines =
      message.match(new RegExp(`\\S.{0,${CARD.letters - 1}}(?=\\s|$)|\\S{${CARD.letters}}`, 'g')) ?? [];
    lines.slice(0, 6).forEach((line, row) => {
      write(context, line, CARD.width / 2, 236 + 22 * row, { ink: '#2a9a4e', align: 0.5 });
    });
  }
}

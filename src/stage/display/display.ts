import { specs } from '../../machines/catalogue.ts';
import { Beamer, type Effort } from '../crt/beamer.ts';
import type { Frame, Size, Tube } from '../crt/treatment.ts';
import { type Draft, Excerpts } from './code/excerpt.ts';
import { arrange, type Tile } from './layout.ts';
import { DEFAULT_LOOK, type Look, SEQUENCER, viewOf } from './look.ts';
import { Overlay } from './overlay.ts';
import { Screen } from './pictures.ts';
import { Programme, type Source } from './programme.ts';
import './display.css';

const BRIGHTNESS_UNDER_CODE = 0.6;

export interface DisplayOptions {
  /** Shows this screen alone and with no code, whatever the look and the set say. */
  readonly machine?: string;
  readonly effort?: Effort;
}

/** What the audience sees. It fills an element, and draws its source at every animation frame. */
export class Display {
  look: Look = DEFAULT_LOOK;
  /** Without it, the code is the text that plays. */
  draft: Draft | undefined;
  private readonly element = Object.assign(document.createElement('div'), {
    className: 'display',
    role: 'img',
  });
  private readonly machine: string | undefined;
  private readonly beamer: Beamer;
  private readonly overlay = new Overlay();
  private readonly excerpts = new Excerpts();
  private screens = new Map<string, Screen>();
  private programme: Programme | undefined;
  private request = 0;

  constructor(parent: HTMLElement, { machine, effort = 'auto' }: DisplayOptions = {}) {
    this.machine = machine;
    this.beamer = new Beamer(this.element, effort);
    parent.append(this.element);
    const everyFrame = (): void => {
      this.request = requestAnimationFrame(everyFrame);
      if (!this.look.blackout && this.programme?.source.isCurrent?.() === false) return;
      this.beamer.show(this.look, (size) => this.compose(size));
    };
    this.request = requestAnimationFrame(everyFrame);
  }

  /** Forgets the source before. With none, it says that it is waiting. */
  follow(source: Source | undefined): void {
    this.programme = source && new Programme(source);
  }

  close(): void {
    cancelAnimationFrame(this.request);
    this.beamer.close();
    this.element.remove();
  }

  private compose(size: Size): Omit<Frame, 'seconds'> {
    const { programme, machine, overlay } = this;
    programme?.heard.update();
    const { layout, code } = machine
      ? { layout: machine, code: false }
      : viewOf(this.look, programme?.log.cueAt(programme.heard.cycle.peek()));
    const machines = programme?.machines.peek() ?? [];
    const names = machines.map(({ name }) => name);
    const hasSequencer = names.length === 0 || programme?.heard.outline.peek() !== undefined;
    if (hasSequencer && !names.includes(SEQUENCER)) names.push(SEQUENCER);
    const centre = machines.find(({ kind }) => specs.get(kind)?.silent)?.name ?? names[names.length - 1];
    const tiles = arrange(layout, names, centre, size);
    const excerpt = code && programme ? this.excerpts.take(programme, this.draft) : undefined;
    const tubes = this.tubesOf(tiles);
    this.describe(layout, excerpt !== undefined);
    return {
      ...size,
      tubes,
      brightness: excerpt ? BRIGHTNESS_UNDER_CODE : 1,
      overlay: excerpt ? overlay.ofCode(excerpt, size) : overlay.ofCaptions(tiles, machines, size),
    };
  }

  /** A screen's first tile is its largest. */
  private tubesOf(tiles: readonly Tile[]): Tube[] {
    const before = this.screens;
    this.screens = new Map();
    return tiles.map(({ name, box }) => {
      const picture = this.screens.get(name) ?? before.get(name) ?? new Screen(name);
      if (!this.screens.has(name)) picture.update(this.programme, box);
      this.screens.set(name, picture);
      return { picture, box };
    });
  }

  private describe(layout: string, hasCode: boolean): void {
    const names = [...this.screens.keys()].join(', ');
    const label = `${layout === names ? names : `${layout}: ${names}`}${hasCode ? ', with the code' : ''}`;
    if (label !== this.element.ariaLabel) this.element.ariaLabel = label;
  }
}

import { FlashLimit } from './flash-limit.ts';
import { Governor, QUALITIES } from './governor.ts';
import { GpuTreatment } from './gpu.ts';
import { DARKNESS, LightMeter, opacityFor } from './light-meter.ts';
import { PlainTreatment } from './plain.ts';
import type { Frame, Size, Treatment } from './treatment.ts';

export interface Switches {
  readonly crt: boolean;
  readonly limitsFlashes: boolean;
  readonly blackout: boolean;
}

/** `full` keeps the best looks at any cost, as for a screenshot. `plain` does the same without the GPU. */
export type Effort = 'auto' | 'full' | 'plain';

const seconds = (): number => performance.now() / 1000;

/** Puts frames in an element: with the best treatment that there is time for, and within the flash limit. */
export class Beamer {
  private readonly element: HTMLElement;
  private readonly effort: Effort;
  private readonly governor = new Governor();
  private readonly meter = new LightMeter();
  private readonly limit = new FlashLimit();
  private treatment: Treatment | undefined;
  private hasLostGpu = false;
  private drawnAt = 0;

  constructor(element: HTMLElement, effort: Effort) {
    this.element = element;
    this.effort = effort;
  }

  /** Call it at every animation frame. It calls `compose` if there is time to draw. */
  show({ crt, limitsFlashes, blackout }: Switches, compose: (size: Size) => Omit<Frame, 'seconds'>): void {
    const now = seconds();
    if (blackout) {
      this.limit.admit(DARKNESS, now);
      if (this.treatment) this.treatment.canvas.style.opacity = '0';
      return;
    }
    if (this.governor.isResting(now) && !this.treatment?.isLost) return;
    const treatment = this.treatmentFor(crt, now);
    const began = seconds();
    treatment.draw({ ...compose(this.size()), seconds: began - this.drawnAt });
    // Read even with the limit off: only the wait for the pixels shows what a frame has cost.
    const lights = this.meter.read(treatment.canvas);
    const share = this.limit.admit(lights, seconds());
    treatment.canvas.style.opacity = String(limitsFlashes ? opacityFor(share) : 1);
    this.drawnAt = began;
    this.governor.record(began, seconds());
  }

  close(): void {
    this.treatment?.close();
  }

  private size(): Size {
    const { clientWidth, clientHeight } = this.element;
    const { lines } = this.effort === 'auto' ? this.governor.quality : QUALITIES[0];
    const scale = Math.min(devicePixelRatio, lines / Math.max(1, Math.min(clientWidth, clientHeight)));
    const [width, height] = [clientWidth, clientHeight].map((side) => Math.max(64, Math.round(side * scale)));
    return { width, height };
  }

  private treatmentFor(crt: boolean, now: number): Treatment {
    const { treatment, effort } = this;
    if (treatment?.isLost) this.loseGpu(now);
    const usesGpu = effort === 'auto' ? this.governor.quality.usesGpu : effort === 'full' && !this.hasLostGpu;
    const glass = usesGpu ? 'gpu' : 'plain';
    const wanted = crt ? glass : 'off';
    if (treatment?.name === wanted) return treatment;

    const gpu = wanted === 'gpu' ? GpuTreatment.open(effort === 'full') : undefined;
    if (wanted === 'gpu' && !gpu) this.loseGpu(now);
    treatment?.close();
    this.treatment = gpu ?? new PlainTreatment(crt);
    this.element.replaceChildren(this.treatment.canvas);
    this.element.dataset.treatment = this.treatment.name;
    return this.treatment;
  }

  private loseGpu(now: number): void {
    this.hasLostGpu = true;
    this.governor.giveUpGpu(now);
  }
}

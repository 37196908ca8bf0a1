import type { Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { type Signal, signal } from '@preact/signals';
import { cycleAt, secondsAt } from '../../../bus/timeline.ts';
import type { Action } from '../../../sequencer/action.ts';
import { SLIDE } from '../../editor/set-text.ts';
import type { ServiceLink } from '../../engine/worker-link.ts';
import { download } from '../../shell/download.ts';
import type { Stage } from '../../shell/stage.ts';
import { onePerStage } from '../library/one-per-stage.ts';
import type { SavedTake } from '../library/store/database.ts';
import { storageCause } from '../library/store/library.ts';
import { type Workspace, workspaceOf } from '../library/workspace.ts';
import type { ReplayEvents, ReplayMethods } from './service.ts';
import { TakeLog } from './take-log.ts';

/** The page's side of takes: it logs every run, and lends the editor to a replay. */
export class Takes {
  /** The log of the run that plays. */
  readonly log: Signal<TakeLog | undefined> = signal(undefined);
  readonly replaying: Signal<SavedTake | undefined> = signal(undefined);
  /** The take that the panel has chosen. */
  readonly chosen: Signal<string | undefined> = signal(undefined);
  private readonly stage: Stage;
  private readonly workspace: Workspace;
  private readonly worker: ServiceLink<ReplayMethods, ReplayEvents>;
  private readonly asked: SavedTake[] = [];

  constructor(stage: Stage) {
    this.stage = stage;
    this.workspace = workspaceOf(stage);
    this.worker = stage.engine.service('takes');
    this.logRuns();
    this.followReplays();
  }

  /** The actions end in a stop. */
  replay(take: SavedTake, actions: readonly Action[], from: number): Promise<void> {
    const { engine } = this.stage;
    if (engine.problem) throw new Error(engine.problem);
    engine.wake();
    this.asked.push(take);
    return this.worker.call.play(actions, from);
  }

  takeOver(): void {
    void this.worker.call.takeOver();
    this.endReplay(true);
  }

  private logRuns(): void {
    const { engine } = this.stage;
    let began: number | undefined;
    engine.on('started', ({ cycle }) => {
      const name = this.replaying.peek()?.name ?? this.workspace.current.peek().name.peek();
      const log = new TakeLog(this.workspace.library, name, cycle);
      began = undefined;
      this.log.value = log;
      this.tellOfTrouble(log);
      if (!this.replaying.peek()) log.keep();
    });
    engine.on('acted', (action) => this.log.peek()?.add(action));
    engine.on('stopped', () => {
      this.log.value = undefined;
    });
    engine.on('report', ({ seconds }) => {
      const { timeline } = engine;
      const log = this.log.peek();
      if (!timeline || !log) return;
      began ??= secondsAt(timeline, log.take.from);
      log.reach(cycleAt(timeline, seconds), seconds - began);
    });
    addEventListener('beforeunload', () => void this.log.peek()?.saving.flush());
  }

  private tellOfTrouble(log: TakeLog): void {
    const { notices } = this.stage;
    const topic = `take ${log.take.id}`;
    let isTold = false;
    const tell = (): void =>
      notices.show(`This take is not being stored: ${storageCause(log.saving.failure.peek())}.`, {
        level: 'error',
        topic,
        stays: true,
        action: { label: 'Save as a file', run: save },
      });
    const save = async (): Promise<void> => {
      download(log.take.name, 'take', await log.text());
      // The offer stands for the rest of the run.
      if (this.log.peek() === log && isTold) tell();
    };
    log.saving.failure.subscribe((failure) => {
      if (isTold && !failure) notices.dismiss(topic);
      if (failure && !isTold) tell();
      isTold = Boolean(failure);
    });
  }

  private followReplays(): void {
    const { engine, text } = this.stage;
    this.worker.events.on('replayBegan', () => {
      void this.workspace.current.peek().saving.flush();
      this.workspace.isLent.value = true;
      this.replaying.value = this.asked.shift();
      text.open('');
    });
    this.worker.events.on('replayEnded', ({ takenOver }) => this.endReplay(takenOver));
    let isTakeWriting = false;
    engine.on('acted', (action) => {
      if (action.do !== 'evaluate' || !this.replaying.peek()) return;
      isTakeWriting = true;
      text.replace(action.source);
      isTakeWriting = false;
    });
    // Opening a set takes the editor back, and the take must not write into it.
    this.workspace.isLent.subscribe((isLent) => isLent || (this.replaying.peek() && this.takeOver()));
    const isByHand = (edit: Transaction): boolean =>
      edit.docChanged && !isTakeWriting && !edit.isUserEvent(SLIDE);
    text.extend(
      EditorView.updateListener.of(({ transactions }) => {
        if (this.replaying.peek() && transactions.some(isByHand)) this.takeOver();
      }),
    );
  }

  private endReplay(takenOver: boolean): void {
    const take = this.replaying.peek();
    if (!take) return;
    this.replaying.value = undefined;
    if (takenOver) this.log.peek()?.keep();
    this.workspace.takeBack(takenOver ? `${take.name} taken over` : undefined);
  }
}

export const takesOf: (stage: Stage) => Takes = onePerStage((stage) => new Takes(stage));

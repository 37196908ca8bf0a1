import type { Stage } from '../../shell/stage.ts';
import { ComputerKeys } from './computer-keys.ts';
import { Connection } from './connection.ts';
import { Controllers } from './controllers.ts';
import { Keys } from './keys.ts';

/** The parts of the stage's MIDI, joined up. */
export class Midi {
  readonly keys: Keys;
  readonly computerKeys: ComputerKeys;
  readonly controllers: Controllers;
  readonly connection: Connection;

  constructor(stage: Stage) {
    this.keys = new Keys(stage);
    this.computerKeys = new ComputerKeys(this.keys);
    this.controllers = new Controllers(stage);
    this.connection = new Connection(stage, {
      hear: (bytes, milliseconds) => {
        this.keys.hear(bytes, milliseconds);
        this.controllers.hear(bytes);
      },
      releaseAll: () => this.keys.releaseAll(),
    });
  }
}

export interface MidiProps {
  readonly midi: Midi;
}

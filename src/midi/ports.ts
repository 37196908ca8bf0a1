import { type Input, type Output, WebMidi } from 'webmidi';
import { Emitter } from '../bus/emitter.ts';
import { kindOf, NOTE_OFF, NOTE_ON } from './message.ts';

export interface PortEvents {
  /** A port has come or gone. */
  changed: undefined;
  /** `milliseconds` is the message's own timestamp, as `performance.now()` counts. */
  message: { readonly port: string; readonly milliseconds: number; readonly bytes: readonly number[] };
}

const isThere = ({ state }: Input | Output): boolean => state === 'connected';

/** The MIDI ports, known by name, so that a cable may be pulled and plugged in again anywhere. */
export class Ports {
  readonly events: Emitter<PortEvents> = new Emitter();
  private readonly listenedTo = new WeakSet<Input>();
  /** Every note that each output was ever sent, as its status byte and pitch in one number. */
  private readonly struck = new Map<string, Set<number>>();
  private knownOutputs: readonly string[] = [];

  /** Asks for permission. Throws with the reason in plain words. */
  static async open(): Promise<Ports> {
    if (!navigator.requestMIDIAccess) {
      throw new Error(
        'This browser has no Web MIDI here. It needs Chrome, Edge or Firefox, on localhost or HTTPS.',
      );
    }
    try {
      await WebMidi.enable();
    } catch (error) {
      const { name, message } = error as Error;
      const wasRefused = name === 'NotAllowedError' || name === 'SecurityError';
      // With access granted, the error is only of one port that another program holds.
      if (!WebMidi.enabled) {
        throw new Error(
          wasRefused
            ? "Permission to use MIDI was refused. Allow it in the browser's settings for this site, and try again."
            : `MIDI could not start: ${message}`,
        );
      }
    }
    return new Ports();
  }

  private constructor() {
    WebMidi.addListener('portschanged', () => this.refresh());
    this.refresh();
  }

  get inputs(): string[] {
    return [...new Set(WebMidi.inputs.filter(isThere).map(({ name }) => name))];
  }

  get outputs(): string[] {
    return [...new Set(WebMidi.outputs.filter(isThere).map(({ name }) => name))];
  }

  /** To the output of that name, or else the first whose name holds it in any case. False if there is none. */
  send(port: string, bytes: readonly number[], milliseconds: number): boolean {
    const outputs = WebMidi.outputs.filter(isThere);
    const output =
      outputs.find(({ name }) => name === port) ??
      outputs.find(({ name }) => name.toLowerCase().includes(port.toLowerCase()));
    if (!output) return false;
    if (kindOf(bytes) === NOTE_ON) {
      this.struck.set(
        output.name,
        (this.struck.get(output.name) ?? new Set()).add((bytes[0] << 8) | bytes[1]),
      );
    }
    try {
      output.send([...bytes], { time: Math.max(0, milliseconds) });
      return true;
    } catch {
      return false;
    }
  }

  /** Ends whatever may be sounding, as before the page closes. */
  silence(ports: readonly string[] = this.outputs, milliseconds = 0): void {
    for (const port of ports) {
      for (const note of this.struck.get(port) ?? []) {
        this.send(port, [(note >> 8) - NOTE_ON + NOTE_OFF, note & 0x7f, 0], milliseconds);
      }
    }
  }

  private refresh(): void {
    for (const input of WebMidi.inputs) {
      if (this.listenedTo.has(input)) continue;
      this.listenedTo.add(input);
      const port = input.name;
      input.addListener('midimessage', ({ timestamp, message }) =>
        this.events.emit('message', { port, milliseconds: timestamp, bytes: message.data }),
      );
    }
    // Gear that was unplugged in the middle of a note is still holding it.
    this.silence(this.outputs.filter((name) => !this.knownOutputs.includes(name)));
    this.knownOutputs = this.outputs;
    this.events.emit('changed', undefined);
  }
}

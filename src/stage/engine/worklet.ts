import { PROCESSOR_NAME } from './protocol.ts';
import { RackPlayer } from './rack-player.ts';

declare const sampleRate: number;
declare const currentFrame: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: unknown): void;

/** The page's only message is the port to the worker. After that it has no part in the sound. */
class RackProcessor extends AudioWorkletProcessor {
  private player: RackPlayer | undefined;

  constructor() {
    super();
    this.port.onmessage = ({ data: port }: MessageEvent<MessagePort>) => {
      // A saved file is handed over, since copying a long recording would stall the sound.
      const player = new RackPlayer(sampleRate, (message) =>
        port.postMessage(
          { ...message, postedAt: Date.now() },
          message.type === 'file' ? [message.file.bytes.buffer] : [],
        ),
      );
      player.catchUp(currentFrame);
      port.onmessage = ({ data }) => player.receive(data);
      this.player = player;
    };
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.player?.process(currentFrame, outputs[0], outputs[1]);
    return true;
  }
}

registerProcessor(PROCESSOR_NAME, RackProcessor);

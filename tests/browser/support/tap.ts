/**
 * Runs in the page before Busker does. It records the left channel of whatever is connected to a destination, by the
 * audio clock's frame, and every event from the first worker. The product has no hook for it.
 */
export function installTap() {
  if (typeof AudioWorklet === 'undefined') return;
  const processor = `registerProcessor('tap', class extends AudioWorkletProcessor {
    frame = 0;
    process([input]) {
      this.frame = Math.max(this.frame, currentFrame);
      this.port.postMessage({ frame: this.frame, samples: input[0]?.slice() });
      this.frame += 128;
      return true;
    }
  })`;
  const tap = { outputs: [], events: [] };
  window.tap = tap;

  const { addModule } = AudioWorklet.prototype;
  AudioWorklet.prototype.addModule = async function (...parameters) {
    await addModule.call(this, URL.createObjectURL(new Blob([processor], { type: 'text/javascript' })));
    return addModule.apply(this, parameters);
  };

  function outputOf(context) {
    const known = tap.outputs.find((output) => output.context === context);
    if (known) return known;
    const node = new AudioWorkletNode(context, 'tap', { numberOfOutputs: 0 });
    const output = { context, node, blocks: [], frames: 0 };
    node.port.onmessage = ({ data }) => {
      if (data.samples?.some((sample) => sample !== 0)) output.blocks.push(data);
      output.frames = data.frame + 128;
    };
    tap.outputs.push(output);
    return output;
  }

  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (target, ...parameters) {
    if (target instanceof AudioDestinationNode && this instanceof AudioWorkletNode) {
      connect.call(this, outputOf(this.context).node, parameters[0]);
    }
    return connect.call(this, target, ...parameters);
  };

  let listening = false;
  window.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      if (listening) return;
      listening = true;
      this.addEventListener('message', ({ data }) => {
        if (data?.type !== 'event') return;
        if (data.name === 'report') tap.report = data.event;
        else tap.events.push(data);
      });
    }
  };
}

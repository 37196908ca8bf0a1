/**
 * Runs in the page before Busker does, and puts ports that behave as Chromium's underneath the real webmidi package.
 * `midi` is the other end of their cables.
 */
export function installFakeMidi() {
  const announce = (target, type, fields) => {
    const event = new Event(type);
    for (const [name, value] of Object.entries(fields)) Object.defineProperty(event, name, { value });
    target[`on${type}`]?.(event);
    target.dispatchEvent(event);
  };
  const access = Object.assign(new EventTarget(), {
    inputs: new Map(),
    outputs: new Map(),
    sysexEnabled: false,
  });
  const unplugged = new Map();
  let ids = 0;

  class Port extends EventTarget {
    id = String(++ids);
    manufacturer = '';
    state = 'connected';
    connection = 'closed';

    become(fields) {
      Object.assign(this, fields);
      for (const target of [access, this]) announce(target, 'statechange', { port: this });
    }

    async open() {
      await Promise.resolve();
      if (this.connection !== 'open') this.become({ connection: 'open' });
    }

    async close() {
      this.become({ connection: 'closed' });
    }

    send(bytes, time) {
      if (this.state !== 'connected') throw new DOMException('The port is gone', 'InvalidStateError');
      midi.sent.push({ port: this.name, bytes: [...bytes], time, sentAt: performance.now() });
    }
  }

  const portsCalled = (name) =>
    [...access.inputs.values(), ...access.outputs.values()].filter((port) => port.name === name);

  const midi = {
    asked: 0,
    refuses: false,
    sent: [],
    /** A device comes back as the same objects, or with `anew` under other ids. */
    plug(name, anew = false) {
      const known = anew ? undefined : unplugged.get(name);
      for (const port of known ??
        ['input', 'output'].map((type) => Object.assign(new Port(), { name, type }))) {
        access[`${port.type}s`].set(port.id, port);
        port.become({ state: 'connected', connection: known ? 'open' : 'closed' });
      }
    },
    unplug(name) {
      unplugged.set(name, portsCalled(name));
      for (const port of portsCalled(name)) {
        access[`${port.type}s`].delete(port.id);
        port.become({ state: 'disconnected', connection: 'pending' });
      }
    },
    play(name, bytes, timeStamp = performance.now()) {
      const [input] = portsCalled(name);
      if (input) announce(input, 'midimessage', { data: Uint8Array.from(bytes), timeStamp });
    },
    /** Sends Start and then pulses, each stamped with its own time however late the page delivers it. */
    runClock(name, bpm, jitter = 2) {
      const clock = { start: performance.now() + 50, pulses: 0, isOn: true };
      const due = () => clock.start + (clock.pulses * 2500) / bpm + jitter * Math.sin(clock.pulses ** 2);
      const tick = () => {
        for (; clock.isOn && due() <= performance.now(); clock.pulses++) midi.play(name, [0xf8], due());
        if (clock.isOn) setTimeout(tick, due() - performance.now());
      };
      midi.play(name, [0xfa]);
      midi.clock = clock;
      tick();
    },
  };
  window.midi = midi;
  for (const name of ['Drum machine', '<b>Synth</b> 2']) midi.plug(name);
  navigator.requestMIDIAccess = async () => {
    midi.asked++;
    if (midi.refuses) throw new DOMException('Permission denied', 'NotAllowedError');
    return access;
  };
}

/**
 * Runs in a projector's page before Busker does. It stands in for the stage and for time, so that `film` draws real
 * frames at exactly 60 a second however slow the computer is. It gives the relative luminance of each.
 */
export function installFilm() {
  let now = 1000;
  let callbacks = [];
  performance.now = () => now;
  window.requestAnimationFrame = (callback) => callbacks.push(callback);
  const lobby = new BroadcastChannel('busker.show.1');
  const channels = new Promise((resolve) => {
    lobby.onmessage = ({ data }) => {
      lobby.close();
      resolve([0, 1].map(() => new BroadcastChannel(`busker.show.1.${data.projector}`)));
    };
  });
  const linear = Array.from({ length: 256 }, (_, byte) =>
    byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
  );

  function luminance() {
    const shown = document.querySelector('canvas');
    const copy = new OffscreenCanvas(shown.width, shown.height).getContext('2d');
    copy.fillRect(0, 0, shown.width, shown.height);
    copy.globalAlpha = Number(getComputedStyle(shown).opacity);
    copy.drawImage(shown, 0, 0);
    const { data } = copy.getImageData(0, 0, shown.width, shown.height);
    let sum = 0;
    for (let at = 0; at < data.length; at += 4)
      sum += 0.2126 * linear[data[at]] + 0.7152 * linear[data[at + 1]] + 0.0722 * linear[data[at + 2]];
    return sum / (data.length / 4);
  }

  /** Each frame fills the video computer's screen with one character. */
  window.film = async (codes, look) => {
    const [channel, echo] = await channels;
    const lights = [];
    for (const code of codes) {
      now += 1000 / 60;
      const system = (performance.timeOrigin + now) / 1000;
      const machines = [
        { name: 'video', kind: 'video', snapshot: { screen: new Uint8Array(2000).fill(code) } },
      ];
      const news = [
        { type: 'pulse', asked: system, system, heard: 1 },
        { type: 'event', name: 'report', event: { seconds: 1, machines } },
        ...(look ? [{ type: 'look', look }] : []),
      ];
      // The projector's channel is older than the echo, so it hears first.
      await new Promise((resolve) => {
        echo.onmessage = resolve;
        channel.postMessage({ stage: 1, type: 'whole', news });
      });
      const due = callbacks;
      callbacks = [];
      for (const callback of due) callback(now);
      lights.push(luminance());
    }
    return lights;
  };
}

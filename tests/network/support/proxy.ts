import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A cable to a port on loopback. Each way it adds `delay` and up to `jitter` milliseconds, and keeps the order. */
export async function startProxy(port, { delay = 0, jitter = 0 } = {}) {
  const sockets = new Set();
  let state = 'whole';

  function carry(from, to) {
    const queue = [];
    const deliver = () => {
      while (state !== 'stalled' && queue[0]?.due <= performance.now()) {
        const { data } = queue.shift();
        if (data) to.write(data);
        else to.end();
      }
      if (queue.length > 0 && !to.destroyed) setTimeout(deliver, 1);
    };
    const add = (data) => {
      proxy.bytes += data?.length ?? 0;
      if (queue.push({ data, due: performance.now() + delay + jitter * Math.random() }) === 1) deliver();
    };
    sockets.add(from.setNoDelay());
    from.on('data', add);
    from.on('error', () => {});
    from.on('close', () => sockets.delete(from) && add());
  }

  const server = createServer((client) => {
    if (state === 'cut') return client.destroy();
    const upstream = connect(port, '127.0.0.1');
    carry(client, upstream);
    carry(upstream, client);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const proxy = {
    port: server.address().port,
    bytes: 0,
    /** Ends every connection, and refuses new ones. */
    cut() {
      state = 'cut';
      for (const socket of sockets) socket.destroy();
    },
    /** Holds everything back, as a pulled cable does, with neither end told. */
    stall() {
      state = 'stalled';
    },
    mend() {
      state = 'whole';
    },
    close() {
      proxy.cut();
      server.close();
    },
  };
  return proxy;
}

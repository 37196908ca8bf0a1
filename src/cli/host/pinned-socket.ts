import { isIP } from 'node:net';
import { connect, type TLSSocket } from 'node:tls';
import { Refusal } from '../../bus/mqtt/link.ts';
import { pinOf } from '../pin.ts';

/** WebSocket options that trust the one certificate that the link names, and no authority. The token is sent only after. */
export function pinnedTo(pin: string): object {
  return {
    createConnection({ host, port }: { host: string; port: number | string }): TLSSocket {
      const servername = isIP(host) ? undefined : host;
      const socket = connect({ host, port: Number(port), servername, rejectUnauthorized: false });
      return socket.once('secureConnect', () => {
        const certificate = socket.getPeerX509Certificate();
        if (certificate && pinOf(certificate) === pin) return;
        socket.destroy(new Refusal("the server's certificate is not the one that the link names"));
      });
    },
  };
}

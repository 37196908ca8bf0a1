/** The first packet is a CONNECT, from someone who has yet to show a token. */
const MOST_FIRST_BYTES = 4096;
const LONGEST_HEADER = 5;

/** Takes each piece of a client's stream, and says whether its packets are still within bounds. */
export type Meter = (piece: Uint8Array) => boolean;

/** Reads only the length in each MQTT packet's header. Aedes would gather a packet of up to 256 MB before it looked. */
export function packetMeter(mostBytes: number): Meter {
  let most = MOST_FIRST_BYTES;
  let headerBytes = 0;
  let length = 0;
  let bodyLeft = 0;
  return (piece) => {
    for (let at = 0; at < piece.length; ) {
      if (bodyLeft > 0) {
        const skipped = Math.min(bodyLeft, piece.length - at);
        bodyLeft -= skipped;
        at += skipped;
        continue;
      }
      const byte = piece[at++];
      // After the packet's type comes its length, seven bits at a time from the lowest.
      if (++headerBytes === 1) continue;
      length += (byte & 0x7f) * 128 ** (headerBytes - 2);
      if (length > most || headerBytes > LONGEST_HEADER) return false;
      if (byte < 0x80) [bodyLeft, length, headerBytes, most] = [length, 0, 0, mostBytes];
    }
    return true;
  };
}

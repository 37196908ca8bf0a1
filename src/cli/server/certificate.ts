import { X509Certificate } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import { generate } from 'selfsigned';
import * as v from 'valibot';
import { keep, readKept } from './kept.ts';

const DAY_MILLISECONDS = 86_400_000;
/** Apple's systems accept no certificate that lasts over 825 days. */
const LIFE_DAYS = 820;
const DNS_NAME = 2;
const IP_ADDRESS = 7;

const STORED = v.pipe(
  v.object({ version: v.literal(1), key: v.string(), cert: v.string() }),
  v.check(({ key, cert }) => {
    createSecureContext({ key, cert });
    return Date.parse(new X509Certificate(cert).validTo) > Date.now() + 7 * DAY_MILLISECONDS;
  }),
);

/** This user's self-signed certificate. It is kept, so that a browser warns once and a pinned link outlives a restart. */
export async function ownCertificate(names: readonly string[]): Promise<{ key: string; cert: string }> {
  const stored = readKept('certificate', STORED);
  if (stored) return stored;
  const altNames = ['localhost', '127.0.0.1', ...names].map((name) =>
    /^[\d.]+$/.test(name)
      ? ({ type: IP_ADDRESS, ip: name } as const)
      : ({ type: DNS_NAME, value: name } as const),
  );
  const { private: key, cert } = await generate([{ name: 'commonName', value: 'Busker stage' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    // A host without a battery for its clock may be a little behind.
    notBeforeDate: new Date(Date.now() - DAY_MILLISECONDS),
    notAfterDate: new Date(Date.now() + LIFE_DAYS * DAY_MILLISECONDS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames },
    ],
  });
  return keep('certificate', { version: 1, key, cert });
}

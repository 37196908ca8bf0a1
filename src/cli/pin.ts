import { createHash, type X509Certificate } from 'node:crypto';

/** What a Join link says of the stage's certificate. */
export const pinOf = ({ raw }: X509Certificate): string =>
  createHash('sha256').update(raw).digest('base64url');

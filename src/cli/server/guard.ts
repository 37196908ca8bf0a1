import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';

export const LOOPBACK_NAMES: readonly string[] = ['localhost', '127.0.0.1', '[::1]'];

export const isFromThisComputer = ({ socket }: IncomingMessage): boolean =>
  /^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '');

/**
 * Why a request is refused, if it is. Checking Host stops a site whose name has been pointed at this computer, and
 * checking Origin stops any other site's page. A program sends no Origin.
 */
export function refusal(
  { host = '', origin }: IncomingHttpHeaders,
  scheme: string,
  names: readonly string[],
): string | undefined {
  if (!names.includes(host.toLowerCase().replace(/:\d+$/, ''))) {
    return `This stage answers only to ${names.join(', ')}.`;
  }
  if (origin !== undefined && origin !== `${scheme}://${host.toLowerCase()}`) {
    return "This stage does not answer another site's page.";
  }
  return undefined;
}

/** What a stage or a host needs to reach the others. */
export interface Ticket {
  /** The broker's WebSocket URL. */
  readonly broker: string;
  readonly room: string;
  /** The password of the embedded broker. Any other has its login in its URL. */
  readonly token?: string;
  /** The SHA-256 of the embedded broker's certificate, in base64url. */
  readonly pin?: string;
}

/** What `busker play` tells a page on its own computer. With no `broker`, it is the page's own server. */
export interface StagePass extends Partial<Ticket> {
  readonly room: string;
  readonly link: string;
}

export interface JoinSecrets {
  readonly token: string;
  readonly pin?: string;
  readonly broker?: string;
}

export const BROKER_PATH = '/mqtt';

const TOKEN = /^[0-9a-f]{44}$/;
const PIN = /^[\w-]{43}$/;

/** The rest of the token is never part of a topic. */
export const roomOf = (token: string): string => token.slice(0, 12);

export const isBrokerUrl = (text: string): boolean => /^wss?:\/\//i.test(text) && URL.canParse(text);

export const embeddedBroker = (page: string): string =>
  new URL(BROKER_PATH, page).href.replace(/^http/, 'ws');

/** The secrets go in the fragment, which no request carries. Commas part them, since a shell would act on `&`. */
export function writeJoinLink(page: string, secrets: JoinSecrets): string {
  const given = Object.entries(secrets).filter(([, value]) => value !== undefined);
  return `${page}?view=host#${new URLSearchParams(given).toString().replaceAll('&', ',')}`;
}

export function readJoinLink(text: string): Ticket {
  const link = text.trim();
  const refuse = (cause: string): Error =>
    new Error(`The Join link ${cause}. Use the whole link that "busker play" prints after "Join:".`);
  if (!/^https?:\/\//i.test(link) || !URL.canParse(link)) throw refuse('is not an http or https URL');
  const secrets = new URLSearchParams(new URL(link).hash.slice(1).replaceAll(',', '&'));
  const [token, pin, broker] = ['token', 'pin', 'broker'].map((name) => secrets.get(name) ?? undefined);
  if (token === undefined) throw refuse('has no token');
  if (!TOKEN.test(token)) throw refuse('has a damaged token');
  if (pin !== undefined && !PIN.test(pin)) throw refuse('has a damaged certificate pin');
  if (broker === undefined) return { broker: embeddedBroker(link), room: roomOf(token), token, pin };
  if (!isBrokerUrl(broker)) throw refuse('names a broker that is not a ws or wss URL');
  return { broker, room: roomOf(token) };
}

export type Role = 'stage' | 'host';

/** `busker/<room>/<role>/<sender>/<kind>[/<recipient>]`. Every level is a fixed word or a random id, never a user's text. */
export interface Topic {
  readonly room: string;
  readonly role: Role;
  readonly sender: string;
  readonly kind: string;
  readonly recipient?: string;
}

export const ID: RegExp = /^[0-9a-f]{12}$/;
const TOPIC = /^busker\/([0-9a-f]{12})\/(stage|host)\/([0-9a-f]{12})\/([a-z]{1,12})(?:\/([0-9a-f]{12}))?$/;

/** The retained message of each role. Its last will is an empty one, which also clears it from the broker. */
export const PRESENCE: Readonly<Record<Role, string>> = { stage: 'state', host: 'claim' };

/** The longest message that each role may send, in bytes. */
export const MOST_BYTES: Readonly<Record<Role, number>> = { stage: 2 ** 20, host: 2 ** 19 };

export const HOST_KINDS: readonly string[] = ['claim', 'status', 'ping', 'screens'];

export function randomId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(6));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function writeTopic({ room, role, sender, kind, recipient }: Topic): string {
  return `busker/${room}/${role}/${sender}/${kind}${recipient ? `/${recipient}` : ''}`;
}

export function readTopic(text: string): Topic | undefined {
  const [, room, role, sender, kind, recipient] = TOPIC.exec(text) ?? [];
  return room ? { room, role: role as Role, sender, kind, recipient } : undefined;
}

/** All that a host may hear. Only one that `watches` takes the stage's screens. */
export function hostFilters(room: string, host: string, watches: boolean): string[] {
  const kinds = ['state', 'beat', `feed/${host}`, `pong/${host}`, ...(watches ? ['screens'] : [])];
  return kinds.map((kind) => `busker/${room}/stage/+/${kind}`);
}

export const stageFilters = (room: string): string[] => [`busker/${room}/host/+/+`];

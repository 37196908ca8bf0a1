import { CELL } from '../layout.ts';

export const FIRST_PORT = 0xffff80;

/** The peripherals' registers in X memory, by their names in the data sheet. */
export const PORT = {
  IPRP: 0xfffffe,
  HCR: 0xffffc2,
  HSR: 0xffffc3,
  HRX: 0xffffc6,
  HTX: 0xffffc7,
  CRB0: 0xffffb6,
  SSISR0: 0xffffb7,
  RX0: 0xffffb8,
  TX00: 0xffffbc,
  TCSR0: 0xffff8f,
  TLR0: 0xffff8e,
  TCPR0: 0xffff8d,
  TCR0: 0xffff8c,
  TPLR: 0xffff83,
} as const;

/** What a peripheral gives for its vector when it wants no interrupt. */
export const NO_VECTOR = -1;

export function cellOfPort(address: number): number {
  return CELL.ports + address - FIRST_PORT;
}

/** Whether a read does more than fetch a word that changes only between units. */
export function isActiveOnRead(address: number): boolean {
  return address === PORT.HRX || address === PORT.RX0 || address === PORT.TCR0;
}

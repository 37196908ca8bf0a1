/** A signature that begins with a dot is a method's. */
export type Row = readonly [signature: string, description: string, example: string, ...aliases: string[]];

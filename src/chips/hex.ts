/** Upper-case hexadecimal digits with no prefix, padded with zeros. */
export function hex(value: number, digits = 1): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

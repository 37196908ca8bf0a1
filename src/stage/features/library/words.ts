export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** As `3:07`, or `1:03:07`. */
export function clockTime(seconds: number): string {
  const whole = Math.max(0, Math.floor(seconds + 1e-6));
  const two = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0');
  if (whole < 3600) return `${Math.floor(whole / 60)}:${two(whole)}`;
  return `${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}`;
}

/** The time of day if it is today, and the date as well if not. */
export function when(time: number, second?: '2-digit'): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  const day = isToday ? {} : ({ day: 'numeric', month: 'short' } as const);
  return date.toLocaleString(undefined, {
    ...day,
    hour: '2-digit',
    minute: '2-digit',
    second,
    hourCycle: 'h23',
  });
}

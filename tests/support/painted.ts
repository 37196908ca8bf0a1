/** Paints on a canvas that only notes the text, and throws at a number that is not finite. */
export function wordsPainted(painter, snapshot, name) {
  const words = [];
  const record =
    (method) =>
    (...values) => {
      if (values.some((value) => typeof value === 'number' && !Number.isFinite(value)))
        throw new Error(`${method}(${values})`);
      if (method === 'fillText') words.push(values[0]);
      return { addColorStop: () => {} };
    };
  painter.paint(new Proxy({}, { get: (_, method) => record(method) }), snapshot, name);
  return words;
}

/** The most flashes in any second, as WCAG counts them: pairs of opposing changes of 0.1 in relative luminance. */
export function mostFlashes(lights, framesPerSecond) {
  const changes = [];
  let direction = -1;
  let extreme = 0;
  lights.forEach((light, frame) => {
    const turns = (extreme - light) * direction >= 0.1;
    if (turns) {
      direction = -direction;
      changes.push(frame);
    }
    if (turns || (light - extreme) * direction > 0) extreme = light;
  });
  const counts = changes.map(
    (first) => changes.filter((frame) => frame >= first && frame <= first + framesPerSecond).length,
  );
  return Math.max(0, ...counts) / 2;
}

import type { Stage } from '../../shell/stage.ts';

export function attach(stage: Stage): void {
  stage.panels.add({
    id: 'chip',
    title: 'Chip',
    order: 80,
    keys: ['F7'],
    tall: true,
    load: async () => (await import('./panel.tsx')).InspectorPanel,
  });
}

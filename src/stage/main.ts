import './theme.css';

/** What `views/<name>/view.tsx` exports. It has the page to itself, and no engine unless it makes one. */
export interface View {
  show(root: HTMLElement, parameters: URLSearchParams): void | Promise<void>;
}

const views = new Map(
  Object.entries(import.meta.glob<View>('./views/*/view.tsx')).map(([path, load]) => [
    path.split('/')[2],
    load,
  ]),
);

function loadView(name: string): Promise<View> {
  if (name === 'stage') return import('./shell/start.tsx');
  const load = views.get(name);
  if (!load)
    throw new Error(`There is no view '${name}'. The views are: ${['stage', ...views.keys()].join(', ')}.`);
  return load();
}

async function open(root: HTMLElement): Promise<void> {
  const parameters = new URLSearchParams(location.search);
  try {
    const view = await loadView(parameters.get('view') || 'stage');
    await view.show(root, parameters);
  } catch (error) {
    const message = document.createElement('p');
    message.className = 'cannot-open';
    message.textContent = `Busker could not open. ${(error as Error).message}`;
    root.replaceChildren(message);
  }
}

void open(document.getElementById('root') as HTMLElement);

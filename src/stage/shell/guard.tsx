import type { ComponentChildren, JSX } from 'preact';
import { useErrorBoundary } from 'preact/hooks';

/** A part of the page that throws is replaced by its error, and the rest goes on. */
export function Guard({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary((thrown) => reportError(thrown));
  if (!error) return <>{children}</>;
  return (
    <button type="button" class="error" title="Try again" onClick={retry}>
      {String(error)}
    </button>
  );
}

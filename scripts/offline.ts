import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** `busker play` writes the facts of its run into index.html, so the browser keeps this plain copy in its place. */
const PLAIN_PAGE = 'offline.html';

const plainPage: Plugin = {
  name: 'plain-page',
  enforce: 'post',
  generateBundle(_options, bundle) {
    const page = bundle['index.html'];
    if (page?.type === 'asset') this.emitFile({ type: 'asset', fileName: PLAIN_PAGE, source: page.source });
  },
};

/** It is copied into the service worker as text, so it can name nothing outside itself. */
async function pageFromNetworkFirst({ request }: { request: Request }): Promise<Response> {
  // A venue's network may neither answer nor refuse.
  const patienceMilliseconds = 8000;
  const fresh = fetch(request);
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, patienceMilliseconds));
  const answer = await Promise.race([fresh.catch(() => undefined), tooLate]);
  if (answer && answer.status < 500) return answer;
  return (await caches.match(new URL('offline.html', request.url), { ignoreSearch: true })) ?? fresh;
}

/** Builds the service worker. */
export const offline = (): Plugin[] => [
  plainPage,
  ...VitePWA({
    injectRegister: false,
    manifest: false,
    workbox: {
      globPatterns: ['assets/**', PLAIN_PAGE],
      maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
      navigateFallback: null,
      inlineWorkboxRuntime: true,
      clientsClaim: true,
      runtimeCaching: [
        {
          urlPattern: ({ request, url }) =>
            request.mode === 'navigate' && /\/(index\.html)?$/.test(url.pathname),
          handler: pageFromNetworkFirst,
        },
        {
          // The files of a newer version, whose own worker has stored them and is waiting.
          urlPattern: ({ sameOrigin, url }) => sameOrigin && url.pathname.includes('/assets/'),
          handler: async ({ request }) => (await caches.match(request.url)) ?? fetch(request),
        },
      ],
    },
  }),
];

/** What `busker play` has told this page under a name. A static host tells it nothing. */
export function served<Fact>(name: string): Fact | undefined {
  const content = document.querySelector<HTMLMetaElement>(`meta[name="busker-${name}"]`)?.content;
  return content ? JSON.parse(decodeURIComponent(content)) : undefined;
}

import { namesOf } from '../../../machines/spec.ts';
import { hasWords } from '../../widgets/search-list.ts';
import { TOPICS, type Topic } from './topics.ts';

/** The topics that have every word, with those named by the first word at the top. */
export function searchTopics(query: string): Topic[] {
  const [first] = query.trim().toLowerCase().split(/\s+/);
  const rank = (topic: Topic): number => {
    const names = namesOf(topic).map((name) => name.toLowerCase());
    return names.includes(first) ? 0 : names.some((name) => name.startsWith(first)) ? 1 : 2;
  };
  return TOPICS.filter((topic) =>
    hasWords([...namesOf(topic), topic.group, topic.kind, topic.description].join(' '), query),
  ).sort((a, b) => rank(a) - rank(b));
}

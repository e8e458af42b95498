import type { HelpTopic } from '../kernel/help-topic.js';

export const helpTopics: readonly HelpTopic[] = [];

import type { HelpTopic } from '../../src/kernel/help-topic.js';

export const helpTopics: readonly HelpTopic[] = [];

import type { HelpTopic } from '../../kernel/help-topic.js';
import { cmsExecTopics } from './cms-exec.js';
import { exec2FunctionTopics } from './exec2-functions.js';
import { exec2Topics } from './exec2.js';

export const helpTopics: readonly HelpTopic[] = [...exec2Topics, ...exec2FunctionTopics, ...cmsExecTopics];

// Editors and panels open one another. The screen stays up until the last of them is done, or else it would flicker,
// and keys pressed in between would go to the prompt.
import type { Session } from '../../kernel/session.js';
import { sessionState } from '../../kernel/session-state.js';
import type { Screen } from '../../kernel/terminal.js';

const usersOf = sessionState(() => new Set<object>());

export function holdScreen(user: object, session: Session): void {
  usersOf(session).add(user);
}

export function releaseScreen(user: object, screen: Screen, session: Session): void {
  const users = usersOf(session);
  if (users.delete(user) && users.size === 0) screen.close();
}

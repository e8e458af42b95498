import { installation } from './installation.js';
import { PRODUCT_VERSION } from './kernel/product.js';
import type { Cms, CmsOptions } from './library/api.js';
import { createEmbeddedSession } from './library/embedded-session.js';

export type * from './library/api.js';

export const version: string = PRODUCT_VERSION;

/** Starts a CMS session that runs on the caller's thread. */
export function createSession(options: CmsOptions = {}): Cms {
  return createEmbeddedSession(installation, options);
}

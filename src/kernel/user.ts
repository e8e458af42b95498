import path from 'node:path';

const homeDirectory = (): string => process.env.HOME || process.getBuiltinModule('node:os').homedir();

/** Where spool files and other per-user state live. */
export function defaultHome(): string {
  const { CMS_HOME, XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (CMS_HOME) return path.resolve(CMS_HOME);
  if (process.platform === 'win32' && LOCALAPPDATA) return path.join(LOCALAPPDATA, 'cms-host');
  if (process.platform === 'darwin') return path.join(homeDirectory(), 'Library', 'Application Support', 'cms-host');
  return path.join(XDG_STATE_HOME || path.join(homeDirectory(), '.local', 'state'), 'cms-host');
}

/** CMS_USERID, or else the login name, made to fit a CMS user id. */
export function defaultUserId(): string {
  const { CMS_USERID, USER, USERNAME } = process.env;
  const name = (CMS_USERID ?? USER ?? USERNAME ?? '').toUpperCase().replace(/[^A-Z0-9$#@_-]/g, '');
  return name.slice(0, 8) || 'CMSUSER';
}

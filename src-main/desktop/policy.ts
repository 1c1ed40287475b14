import type { Session, WebContents, WebPreferences } from 'electron';

export const SCHEME = 'boltzmann';
export const PAGE_ADDRESS = `${SCHEME}://workbench/`;

export const isOwnAddress = (address: string): boolean => address.startsWith(PAGE_ADDRESS);

export const LOCKED_DOWN: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
};

/** A page never navigates, opens a window or embeds another. */
export function confine(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

/** Copying text is the one permission that the page needs. */
export function limitPermissions(session: Session): void {
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionRequestHandler((_contents, permission, decide) => decide(allowed(permission)));
  session.setPermissionCheckHandler((_contents, permission) => allowed(permission));
}

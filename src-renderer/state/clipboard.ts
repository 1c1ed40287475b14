import { desktop } from './connection';

export const writeClipboard = (text: string): Promise<void> =>
  desktop ? desktop.writeClipboard(text) : navigator.clipboard.writeText(text);

/** Empty if a browser does not let the page read it. */
export async function readClipboard(): Promise<string> {
  return desktop ? desktop.readClipboard() : navigator.clipboard.readText().catch(() => '');
}

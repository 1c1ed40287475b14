import type { Bridge } from './api';

export interface CommandInfo {
  menu: 'File' | 'Edit' | 'Run' | 'View';
  label: string;
  /** In Electron's notation. */
  shortcut?: string;
  /** Starts a new group in its menu. */
  separated?: boolean;
}

/** What the native menus and the keyboard can make the window do. */
export const COMMANDS = {
  newCase: { menu: 'File', label: 'New Case', shortcut: 'CmdOrCtrl+T' },
  exportSeries: { menu: 'File', label: 'Export Series as CSV…', shortcut: 'CmdOrCtrl+E', separated: true },
  run: { menu: 'Run', label: 'Run the Case', shortcut: 'CmdOrCtrl+Enter' },
  pause: { menu: 'Run', label: 'Pause or Resume', shortcut: 'CmdOrCtrl+Shift+Space' },
  stop: { menu: 'Run', label: 'Stop', shortcut: 'CmdOrCtrl+.' },
  gallery: { menu: 'View', label: 'Examples', shortcut: 'CmdOrCtrl+G' },
  theme: { menu: 'View', label: 'Switch Light and Dark', separated: true },
} satisfies Record<string, CommandInfo>;

export type CommandName = keyof typeof COMMANDS;

export const COMMAND_LIST = Object.entries(COMMANDS) as [CommandName, CommandInfo][];

/** What the desktop's preload script gives the page. */
export interface DesktopBridge extends Bridge {
  onCommand(listener: (command: CommandName) => void): void;
}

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
  newProject: { menu: 'File', label: 'New Project', shortcut: 'CmdOrCtrl+N' },
  openProject: { menu: 'File', label: 'Open Project…', shortcut: 'CmdOrCtrl+O' },
  save: { menu: 'File', label: 'Save', shortcut: 'CmdOrCtrl+S' },
  saveAs: { menu: 'File', label: 'Save As…', shortcut: 'CmdOrCtrl+Shift+S' },
  newCase: { menu: 'File', label: 'New Case', shortcut: 'CmdOrCtrl+T', separated: true },
  newFigure: { menu: 'File', label: 'New Figure' },
  importFiles: { menu: 'File', label: 'Import Cases or Tables…', shortcut: 'CmdOrCtrl+I' },
  importFolder: { menu: 'File', label: 'Import a Result Folder…' },
  exportSeries: { menu: 'File', label: 'Export Series as CSV…', shortcut: 'CmdOrCtrl+E', separated: true },
  undo: { menu: 'Edit', label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  redo: { menu: 'Edit', label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z' },
  rename: { menu: 'Edit', label: 'Rename', shortcut: 'F2', separated: true },
  duplicate: { menu: 'Edit', label: 'Duplicate', shortcut: 'CmdOrCtrl+D' },
  remove: { menu: 'Edit', label: 'Delete' },
  copyCommand: { menu: 'Edit', label: 'Copy as Command' },
  pasteTable: { menu: 'Edit', label: 'Paste a Table…' },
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
  /** The page's own clipboard calls fail while a native menu has the focus. */
  readClipboard(): Promise<string>;
  writeClipboard(text: string): Promise<void>;
}

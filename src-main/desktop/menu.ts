import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { COMMAND_LIST, type CommandInfo, type CommandName } from '../workbench/commands';

const SEPARATOR: Item = { type: 'separator' };

const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

function buildMenu(send: (command: CommandName) => void, recent: Item[]): Menu {
  const items = (menu: CommandInfo['menu']): Item[] =>
    COMMAND_LIST.filter(([, info]) => info.menu === menu).flatMap(([id, { label, shortcut, separated }]) => [
      ...(separated ? [SEPARATOR] : []),
      { id, label, accelerator: shortcut, click: () => send(id) },
      ...(id === 'openProject'
        ? [{ id: 'openRecent', label: 'Open Recent', enabled: recent.length > 0, submenu: recent }]
        : []),
    ]);
  const mac = process.platform === 'darwin';
  const template: Item[] = [
    ...(mac ? roles('appMenu') : []),
    { label: '&File', submenu: [...items('File'), SEPARATOR, ...roles(mac ? 'close' : 'quit')] },
    { label: '&Edit', submenu: [...items('Edit'), SEPARATOR, ...roles('cut', 'copy', 'paste', 'selectAll')] },
    { label: '&Run', submenu: items('Run') },
    {
      label: '&View',
      submenu: [...items('View'), ...roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen')],
    },
    mac ? { role: 'windowMenu' } : { label: '&Help', submenu: roles('about') },
  ];
  return Menu.buildFromTemplate(template);
}

/** Gives the function that shows the menu with a list of recent projects. */
export function installMenu(
  send: (command: CommandName) => void,
  open: (path: string) => void,
): (recent: string[]) => void {
  let shown: string[] | undefined;
  return (recent) => {
    if (recent === shown) return;
    shown = recent;
    Menu.setApplicationMenu(
      buildMenu(
        send,
        recent.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => open(path) })),
      ),
    );
  };
}

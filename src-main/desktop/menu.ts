import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { COMMAND_LIST, type CommandInfo, type CommandName } from '../workbench/commands';

const SEPARATOR: Item = { type: 'separator' };

const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

export function installMenu(send: (command: CommandName) => void): void {
  const items = (menu: CommandInfo['menu']): Item[] =>
    COMMAND_LIST.filter(([, info]) => info.menu === menu).flatMap(([id, { label, shortcut, separated }]) => [
      ...(separated ? [SEPARATOR] : []),
      { id, label, accelerator: shortcut, click: () => send(id) },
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
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../workbench/commands';
import { CHANNELS } from './channels';

const bridge: DesktopBridge = {
  call: (name, request) => ipcRenderer.invoke(CHANNELS.call, name, request),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_sender, event) => listener(event)),
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_sender, command) => listener(command)),
  readClipboard: () => ipcRenderer.invoke(CHANNELS.readClipboard),
  writeClipboard: (text) => ipcRenderer.invoke(CHANNELS.writeClipboard, text),
};

contextBridge.exposeInMainWorld('desktop', bridge);

// A dropped project is opened from here, so that the page can neither see nor invent a path.
addEventListener(
  'drop',
  (event) => {
    const file = [...(event.dataTransfer?.files ?? [])].find(({ name }) => /\.boltz$/i.test(name));
    // Before Electron 32, a file carried its own path.
    const path =
      file && event.isTrusted && (webUtils?.getPathForFile(file) ?? (file as { path?: string }).path);
    if (!path) return;
    event.preventDefault();
    ipcRenderer.send(CHANNELS.drop, path);
  },
  true,
);

import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge } from '../workbench/commands';
import { CHANNELS } from './channels';

const bridge: DesktopBridge = {
  call: (name, request) => ipcRenderer.invoke(CHANNELS.call, name, request),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_sender, event) => listener(event)),
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_sender, command) => listener(command)),
};

contextBridge.exposeInMainWorld('desktop', bridge);

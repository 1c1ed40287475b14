import { contextBridge, ipcRenderer } from 'electron';
import { GPU_CHANNELS, type GpuBridge } from './channels';

const bridge: GpuBridge = {
  ready(adapter, listener) {
    ipcRenderer.on(GPU_CHANNELS.request, (_sender, request) => listener(request));
    ipcRenderer.send(GPU_CHANNELS.ready, adapter);
  },
  report: (report) => ipcRenderer.send(GPU_CHANNELS.report, report),
  kernels: () => ipcRenderer.invoke(GPU_CHANNELS.kernels),
};

contextBridge.exposeInMainWorld('solver', bridge);

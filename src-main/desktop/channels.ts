/** Every IPC channel between the window and the main process. */
export const CHANNELS = {
  call: 'workbench:call',
  event: 'workbench:event',
  command: 'workbench:command',
  drop: 'workbench:drop',
} as const;

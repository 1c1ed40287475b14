import { mount } from 'svelte';
import App from './App.svelte';
import { listenForCommands } from './state/commands';
import { workbench } from './state/workbench.svelte';
import './style.css';

workbench.connect();
listenForCommands();
mount(App, { target: document.body });

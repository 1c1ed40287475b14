import { mount } from 'svelte';
import { readLabel } from '../src-core/figures/text/markup';
import App from './App.svelte';
import { listenForCommands } from './state/commands';
import { workbench } from './state/workbench.svelte';
import './style.css';

workbench.connect();
listenForCommands();
mount(App, { target: document.body });

// MathJax is slow to start, and the first chart should not wait for it.
setTimeout(() => readLabel('$H_\\mathrm{local} = \\rho$'));

import { DARK_PALETTE, PALETTE, type Theme } from '../../src-core/figures/figure';

const TYPE = { fontFamily: 'system-ui, sans-serif', fontSize: 12, lineWidth: 1.5 };
const LIGHT: Theme = {
  ...TYPE,
  text: '#1c2128',
  frame: '#59626e',
  grid: '#e3e6eb',
  background: '#ffffff',
  palette: PALETTE,
};
const DARK: Theme = {
  ...TYPE,
  text: '#e4e7eb',
  frame: '#a0a9b5',
  grid: '#333a44',
  background: '#1e2228',
  palette: DARK_PALETTE,
};

const system = matchMedia('(prefers-color-scheme: dark)');

/** Light or dark: the system's choice, unless the user has switched. */
class Appearance {
  private systemDark = $state(system.matches);
  private chosen = $state(localStorage.getItem('theme'));
  readonly dark = $derived(this.chosen ? this.chosen === 'dark' : this.systemDark);
  readonly charts = $derived(this.dark ? DARK : LIGHT);

  constructor() {
    system.addEventListener('change', () => (this.systemDark = system.matches));
  }

  toggle(): void {
    this.chosen = this.dark !== this.systemDark ? '' : this.dark ? 'light' : 'dark';
    localStorage.setItem('theme', this.chosen);
  }
}

export const appearance = new Appearance();

import type { FigureStyle } from '../../src-core/figures/style';
import type { Plot, Plotted } from '../../src-core/project/model';
import { workbench } from './workbench.svelte';

const PLAIN: FigureStyle = {};

/** The style and the choices of one of an item's plots, which the project keeps. */
export class KeptPlot {
  constructor(
    private readonly item: () => Plotted,
    private readonly key: string,
  ) {}

  private get plot(): Plot {
    return this.item().plots?.[this.key] ?? {};
  }

  private change(changes: Plot): void {
    workbench.editPlot(this.item().id, this.key, { ...this.plot, ...changes });
  }

  get style(): FigureStyle {
    return this.plot.style ?? PLAIN;
  }

  restyle(style: FigureStyle): void {
    this.change({ style });
  }

  /** With `allowed`, a choice that is no longer on offer counts as none. */
  choice<Value extends string = string>(name: string, allowed?: readonly Value[]): Value | undefined {
    const value = this.plot.choices?.[name];
    return allowed ? allowed.find((each) => each === value) : (value as Value | undefined);
  }

  choose(name: string, value: string, style = this.plot.style): void {
    this.change({ choices: { ...this.plot.choices, [name]: value }, style });
  }

  /** For a choice of other axes, which the old labels and ranges do not suit. */
  chooseAfresh(name: string, value: string): void {
    this.choose(name, value, { page: this.style.page });
  }
}

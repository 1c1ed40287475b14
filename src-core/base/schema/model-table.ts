import type { Fields, ValuesOf } from './fields';

/** One of several interchangeable parts, such as a collision operator or a boundary. */
export interface Model<Type extends string = string> {
  /** Its name as users type it: lower case, with hyphens. */
  type: Type;
  label: string;
  /** Its place in lists. Models without one come last. */
  position?: number;
}

/** The models of a module that exports nothing else, as one type. */
export type ModelsIn<Module> = Module[keyof Module];

/** What users write to choose one of some models: its type, and the values of its fields. */
export type ChoiceOf<Kind> = Kind extends { type: infer Type; fields: infer Shape extends Fields }
  ? { type: Type } & (keyof Shape extends never ? unknown : ValuesOf<Shape>)
  : never;

/** All the models of one kind. */
export class ModelTable<Kind extends Model> {
  readonly all: readonly Kind[];

  constructor(module: Readonly<Record<string, Kind>>) {
    const place = ({ position }: Model): number => position ?? Number.MAX_SAFE_INTEGER;
    this.all = Object.values(module).sort(
      (left, right) => place(left) - place(right) || left.type.localeCompare(right.type, 'en'),
    );
    const twin = this.all.find((model) => this.get(model.type) !== model);
    if (twin) throw new Error(`Two models have the type "${twin.type}". Rename one.`);
  }

  find(type: string): Kind | undefined {
    return this.all.find((model) => model.type === type);
  }

  get(type: string): Kind {
    const model = this.find(type);
    if (!model) throw new Error(`There is no model of the type "${type}".`);
    return model;
  }

  get labels(): Record<string, string> {
    return Object.fromEntries(this.all.map(({ type, label }) => [type, label]));
  }
}

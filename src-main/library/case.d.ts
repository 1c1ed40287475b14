/** A case, as docs/case.md describes it. The build replaces this with a type generated from the schema. */
export type Case = object;

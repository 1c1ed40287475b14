/** `name`, or else the first of "name (2)", "name (3)", … that is free. */
export function freeName(name: string, taken: readonly string[]): string {
  const names = new Set(taken);
  let candidate = name;
  for (let count = 2; names.has(candidate); count++) candidate = `${name} (${count})`;
  return candidate;
}

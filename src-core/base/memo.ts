/** Remembers the last few results of a slow function of plain values. */
export function remembered<Operands extends unknown[], Value>(
  work: (...operands: Operands) => Value,
  most = 16,
): (...operands: Operands) => Value {
  const known = new Map<string, Value>();
  return (...operands) => {
    const key = JSON.stringify(operands);
    if (!known.has(key)) known.set(key, work(...operands));
    if (known.size > most) known.delete([...known.keys()][0]);
    return known.get(key) as Value;
  };
}

/** Does `make` when its value is first needed. */
export function once<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined;
  return () => (made ??= [make()])[0];
}

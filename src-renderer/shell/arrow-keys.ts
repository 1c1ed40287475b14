/** The element of a list that a key moves the focus to, if it is one that does. */
export function neighbourFor(key: string, elements: HTMLElement[], wraps = false): HTMLElement | undefined {
  const [at, last] = [elements.indexOf(document.activeElement as HTMLElement), elements.length - 1];
  const places: Record<string, number | undefined> = {
    ArrowDown: at < last ? at + 1 : wraps ? 0 : last,
    ArrowUp: at > 0 ? at - 1 : wraps ? last : 0,
    Home: 0,
    End: last,
  };
  return elements[places[key] ?? -1];
}

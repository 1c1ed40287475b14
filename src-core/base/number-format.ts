/** A number for people to read: 0.0123, 1.23e-7. */
export function formatNumber(value: number, digits = 3): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e-3 && size < 1e6 ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

export function formatDuration(seconds: number): string {
  if (seconds < 1) return 'under 1 s';
  if (seconds < 90) return `${Math.round(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  if (seconds < 172800) return `${formatNumber(seconds / 3600, 2)} h`;
  return `${formatNumber(seconds / 86400, 2)} days`;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${formatNumber(bytes / 1e6, 2)} MB` : `${formatNumber(bytes / 1e9, 2)} GB`;
}

/** A value with its error, both to the second digit of that: 0.07177 ± 0.00012. */
export function formatEstimate(value: number, error?: number): string {
  if (!error) return formatNumber(value, 5);
  const place = Math.floor(Math.log10(error)) - 1;
  const digits = Math.floor(Math.log10(Math.abs(value))) - place + 1;
  return `${digits < 1 ? 0 : formatNumber(value, Math.min(digits, 15))} ± ${formatNumber(error, 2)}`;
}

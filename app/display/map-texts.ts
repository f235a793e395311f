/** A copy of plain data with `change` applied to every text in it, keys included. Lists of numbers are shared. */
export function mapTexts<T>(content: T, change: (text: string) => string): T {
  if (typeof content === 'string') return change(content) as T;
  if (typeof content !== 'object' || content === null) return content;
  if (Array.isArray(content))
    return (
      content.every((item) => typeof item === 'number')
        ? content
        : content.map((item) => mapTexts(item, change))
    ) as T;
  return Object.fromEntries(
    Object.entries(content).map(([key, value]) => [change(key), mapTexts(value, change)]),
  ) as T;
}

import { chosenOptions, setOption } from '../../service/runs.ts';

/** Takes a deleted document out of the options that name it, which would otherwise fail to run. */
export function forget(name: string, analyses: string[], options: string[]): void {
  for (const analysis of analyses) {
    for (const option of options) {
      const value = chosenOptions.get()[analysis]?.[option];
      if (value === name) setOption(analysis, option, null);
      else if (Array.isArray(value))
        setOption(
          analysis,
          option,
          value.map(String).filter((each) => each !== name),
        );
    }
  }
}

/** Runs `work` once: its value, the seconds that it took, and the processor seconds of all threads. */
export async function timed(work) {
  const cpu = process.cpuUsage();
  const started = performance.now();
  const value = await work();
  const { user, system } = process.cpuUsage(cpu);
  return { value, seconds: (performance.now() - started) / 1000, cpuSeconds: (user + system) / 1e6 };
}

/** The most memory that this process has held, in MB. Each case has a process of its own. */
export const peakMegabytes = () => process.resourceUsage().maxRSS / 1024;

/** Prints one measurement. */
export function report(label, value, unit, remark = '') {
  const shown = value >= 100 ? Math.round(value).toLocaleString('en-GB') : value.toPrecision(3);
  console.log(`  ${label.padEnd(58)}${shown.padStart(9)} ${unit.padEnd(4)} ${remark}`.trimEnd());
}

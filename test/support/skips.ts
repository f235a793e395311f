/** Names every skipped test. In CI, where nothing that a test needs may be missing, a skip fails the run. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    if (skipped.length === 0) return;
    console.log('Skipped for want of ../shared, Chromium, Electron, Poppler or Wine (see docs/testing.md):');
    for (const test of skipped) console.log(`  ${test.module.relativeModuleId} > ${test.fullName}`);
    if (!process.env.CI_FORBID_SKIPS) return;
    console.error('A skipped test is a failure in CI.');
    process.exitCode = 1;
  }
}

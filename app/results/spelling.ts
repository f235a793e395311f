/** Options are in snake_case. These were released in camelCase, which scripts and saved runs still use. */
const RELEASED_IN_CAMEL_CASE =
  `assetLoss assumedBeta benchmarkReturn benchmarkVolatility commonShare covarLevel
cvarLimit eventFrom eventReturns eventTo failureWealth fireSales
flowSensitivity fromStep fullPath fundamentalValue initialWealth kFor
managementFee marketFall maxLeverage maxReturn maxWeight minCet1
minTier1Leverage minWeight noisePersistence noiseVolatility optionVolatilityFactor passThrough
performanceFee performanceWeight priceImpact reentrySteps relativeFloor riskFree
runMaxLeverage runNumber runPolicy rwaGrowth shortSelling socialCost
stepsPerYear stressFrom stressLimit stressTo targetError timeLimit
toStep varLimit volatilityWindow watchCet1 watchFilingAge watchLeverage
watchPriceAge watchShortfall`.split(/\s/);

/** `kFor` gives `k_for`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

type CamelCase<Name> = Name extends `${infer First}_${infer Rest}`
  ? `${First}${Capitalize<CamelCase<Rest>>}`
  : Name;

/** Options under the names that code uses, for a model that takes many of them as they are. */
export function camelCased<Values extends object>(
  options: Values,
): { [Name in keyof Values as CamelCase<Name>]: Values[Name] } {
  const renamed = Object.entries(options).map(([name, value]) => [
    name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
    value,
  ]);
  return Object.fromEntries(renamed);
}

/** For output that a script reads: each option under its released spelling too. */
export function withReleasedSpellings<Value>(options: Record<string, Value>): Record<string, Value> {
  const released = RELEASED_IN_CAMEL_CASE.filter((name) => snakeCase(name) in options);
  return { ...options, ...Object.fromEntries(released.map((name) => [name, options[snakeCase(name)]])) };
}

export const MARKED_CAVEAT =
  'Unrealised losses show exposure, and become real only if deposits leave: in 2022 both SVB and Charles Schwab had losses above their capital, and Schwab survived.';

export const MARKED_CAVEAT =
  'Unrealised losses show exposure, and become real only if deposits leave: a bank whose losses exceed its capital may still survive.';

/** For a method note. */
export const MARKED_EVIDENCE =
  'In 2022 both SVB and Charles Schwab had unrealised losses above their capital. SVB failed, and Schwab survived.';

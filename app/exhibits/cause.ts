/** A problem's sentence without its cure, which is for the user of the tool and not for a board. */
export function causeOf(reason: string): string {
  return reason.replace('lacks: import ', 'lacks: ').replace(/: (import|choose) .*$/, '.');
}

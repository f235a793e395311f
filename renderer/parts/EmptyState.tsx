import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** What is missing, and how to add it. */
  children: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ title, children, actions }: Props): ReactNode {
  return (
    <section className="card empty-state" role="status">
      <h2>{title}</h2>
      <p>{children}</p>
      {actions && <div className="row">{actions}</div>}
    </section>
  );
}

import type { ReactNode } from 'react';
import { TemplateButton } from '../../parts/TemplateButton.tsx';
import { useCall } from '../../service/queries.ts';

export function Templates(): ReactNode {
  const templates = useCall('importSettings', undefined).data?.templates;
  return (
    <section className="card">
      <h2>Blank templates</h2>
      <p className="note">
        Most files import as they are. If you are starting from nothing, fill in these, with your own names
        for the firms. SRISK needs prices or returns, market capitalisations and liabilities.
      </p>
      <table className="plain">
        <tbody>
          {templates?.map(({ name, title, help }) => (
            <tr key={name}>
              <td>
                <strong>{title}</strong>
              </td>
              <td>{help}</td>
              <td className="number">
                <TemplateButton name={name} className="quiet" />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

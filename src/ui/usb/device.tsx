import type { ReactNode } from 'react';
import { type DescriptorNode, descriptorTree } from '../../formats/usb/descriptor-tree.ts';
import { Empty } from '../controls/empty.tsx';
import { useSlowView } from '../machine/use-view.ts';

/** The fields whose meanings tell one descriptor from the next. */
const TELLING = /^(iProduct|b(Interface|Function)Class|bEndpointAddress|bmAttributes)$/;

function Descriptor({ title, fields, children }: DescriptorNode): ReactNode {
  const gist = fields.flatMap(({ name, meaning }) => (TELLING.test(name) && meaning) || []);
  return (
    <li>
      <details>
        <summary>
          {title} <span className="muted">{gist.join(', ')}</span>
        </summary>
        <table className="table usb-details" aria-label={`${title} descriptor`}>
          <tbody>
            {fields.map(({ name, value, meaning }) => (
              <tr key={name}>
                <th scope="row" className="mono">
                  {name}
                </th>
                <td className="mono">{value}</td>
                <td>{meaning}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </details>
      {children.length > 0 && (
        <ul>
          {children.map((child, n) => (
            <Descriptor key={n} {...child} />
          ))}
        </ul>
      )}
    </li>
  );
}

export function Device(): ReactNode {
  const descriptors = useSlowView('usb.descriptors');
  if (!descriptors)
    return (
      <Empty title="No descriptors yet">A device describes itself when the host asks, soon after it appears.</Empty>
    );
  return (
    <ul className="usb-tree" aria-label="Descriptors">
      <Descriptor {...descriptorTree(descriptors)} />
    </ul>
  );
}

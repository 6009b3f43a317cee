import type { ReactNode } from 'react';
import { ALL_COMMANDS } from '../commands.ts';
import { Modal } from '../controls/Modal.tsx';

export default function HelpDialog(): ReactNode {
  const labels = [...new Set(ALL_COMMANDS.map(({ label }) => label))];
  return (
    <Modal
      title="Keyboard shortcuts"
      description="With any tool, the wheel or two fingers zoom, and the middle or right button pans."
    >
      <dl className="shortcuts">
        {labels.map((label) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              {ALL_COMMANDS.filter((command) => command.label === label).map(({ keys: [key = ''] }) => (
                <kbd key={key}>{key.replace('Arrow', '')}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Modal>
  );
}

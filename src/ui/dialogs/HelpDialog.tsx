import type { ReactNode } from 'react';
import { COMMAND_GROUPS } from '../commands.ts';
import { Modal } from '../controls/Modal.tsx';
import TermList from '../glossary/TermList.tsx';

const ARROWS: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
};

export default function HelpDialog(): ReactNode {
  return (
    <Modal
      title="Help"
      className="help"
      description="Draw in the flow with the tools, and change it in the settings, whose question marks explain the terms. With any tool, the wheel or two fingers zoom, and the middle or right button pans."
    >
      <h3>Reading the picture</h3>
      <TermList topic="picture" />
      <h3>Keyboard shortcuts</h3>
      <p className="note">Tab reaches every control, and buttons that add bodies.</p>
      <div className="shortcuts">
        {Object.entries(COMMAND_GROUPS).map(([group, commands]) => (
          <section key={group}>
            <h4>{group}</h4>
            <dl>
              {[...new Set(commands.map(({ label }) => label))].map((label) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    {commands
                      .filter((command) => command.label === label)
                      .map(({ keys: [key = ''] }) => (
                        <kbd key={key}>{ARROWS[key] ?? key}</kbd>
                      ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Modal>
  );
}

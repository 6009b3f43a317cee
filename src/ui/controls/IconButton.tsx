import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import type { Command } from '../commands.ts';

interface IconButtonProps extends ComponentProps<'button'> {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly shortcut?: string;
  readonly side?: 'top' | 'right' | 'bottom';
}

export function IconButton({
  label,
  icon: Icon,
  shortcut,
  side = 'top',
  className = '',
  ...button
}: IconButtonProps): ReactNode {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>
        <button type="button" className={`icon-button ${className}`} aria-label={label} {...button}>
          <Icon size={18} strokeWidth={1.8} aria-hidden />
        </button>
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content className="tooltip" side={side} sideOffset={6}>
          {label} {shortcut && <kbd>{shortcut}</kbd>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

export function CommandButton({
  command,
  ...rest
}: { readonly command: Command } & Partial<IconButtonProps>): ReactNode {
  return (
    <IconButton
      label={command.label}
      icon={command.icon!}
      shortcut={command.keys[0]}
      onClick={() => command.perform()}
      {...rest}
    />
  );
}

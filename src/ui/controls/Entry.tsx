import { useEffect, useId, useRef, useState, type ComponentProps, type ReactNode } from 'react';
import { prefixed } from '../format.ts';

interface EntryProps extends Pick<ComponentProps<'input'>, 'type' | 'maxLength' | 'inputMode'> {
  readonly label: string;
  readonly text: string;
  readonly unit?: string;
  /** Why the text cannot be taken, if so. */
  check(text: string): string | undefined;
  onCommit(text: string): void;
}

/** Typing counts as finished after this long, so that the flow does not follow each half-typed number. */
const PAUSE_MILLISECONDS = 700;

/** A box that takes its text on Enter, on leaving it, or after a pause. */
export function Entry({ label, text, unit, check, onCommit, ...input }: EntryProps): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const problem = draft === undefined ? undefined : check(draft);
  const pending = useRef<() => void>(undefined);
  useEffect(() => {
    pending.current = draft === undefined || draft === text || problem ? undefined : () => onCommit(draft);
  });
  useEffect(() => {
    const timer = setTimeout(() => pending.current?.(), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [draft]);
  const finish = (): void => {
    pending.current?.();
    setDraft(undefined);
  };

  return (
    <div className="control inline">
      <label htmlFor={id}>{label}</label>
      <span className="entry">
        <input
          id={id}
          step={input.type === 'number' ? 'any' : undefined}
          autoComplete="off"
          value={draft ?? text}
          aria-invalid={problem !== undefined}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={finish}
          onKeyDown={({ key }) => key === 'Enter' && !problem && finish()}
          {...input}
        />
        {unit && <span className="unit">{unit}</span>}
      </span>
      {problem && (
        <p className="note risky" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}

interface NumberEntryProps {
  readonly label: string;
  readonly value: number;
  readonly unit?: string;
  /** A value of the usual size, which chooses the unit's prefix. */
  readonly typical?: number;
  readonly min?: number;
  readonly max?: number;
  readonly positive?: boolean;
  onChange(value: number): void;
}

export function NumberEntry({
  label,
  value,
  unit = '',
  typical = 1,
  min = -1e9,
  max = 1e9,
  positive,
  onChange,
}: NumberEntryProps): ReactNode {
  const shown = prefixed(typical, unit);
  const show = (number: number): string => String(Number((number * shown.factor).toPrecision(5)));
  const parse = (text: string): number => Number((Number(text) / shown.factor).toPrecision(12));
  const check = (text: string): string | undefined => {
    if (text.trim() === '' || !Number.isFinite(Number(text))) return 'Enter a number.';
    if (positive && parse(text) <= 0) return 'It must be more than 0.';
    if (parse(text) < min) return `It must be at least ${show(min)}.`;
    return parse(text) > max ? `It must be at most ${show(max)}.` : undefined;
  };
  return (
    <Entry
      label={label}
      type="number"
      text={show(value)}
      unit={shown.unit}
      check={check}
      onCommit={(text) => onChange(parse(text))}
    />
  );
}

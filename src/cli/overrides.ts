import { Option } from 'commander';
import { InputError } from '../scenario/errors.ts';
import { parseScenario } from '../scenario/parse.ts';
import type { Scenario } from '../scenario/schema.ts';

type Container = Record<string, unknown>;

export function setOption(): Option {
  return new Option('--set <key.path=value>', 'change one value of the scenario; may be repeated').argParser(
    (setting, earlier: string[] = []) => [...earlier, setting],
  );
}

/** Applies "key.path=value" settings to a scenario as it was written. A value is JSON where it can be, and text otherwise. */
export function applyOverrides(written: unknown, settings: readonly string[]): Scenario {
  if (settings.length === 0 || !isContainer(written)) return parseScenario(written);
  const root = structuredClone(written);
  for (const setting of settings) {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
    if (key === undefined || text === undefined)
      throw new InputError(`--set "${setting}" must have the form key.path=value.`);
    assign(root, key.trim(), text);
  }
  return parseScenario(root);
}

function assign(root: Container, key: string, text: string): void {
  const path = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  let target = root;
  path.forEach((part, depth) => {
    const parent = path.slice(0, depth).join('.');
    if (part === '' || part === '__proto__')
      throw new InputError(`--set ${key}: "${part}" is not a known key.`);
    if (Array.isArray(target) && !(/^\d+$/.test(part) && Number(part) <= target.length)) {
      throw new InputError(
        `--set ${key}: ${parent} is a list of ${target.length}, so "${part}" must be a number from 0 to ${target.length}.`,
      );
    }
    const present = Object.hasOwn(target, part) ? target[part] : undefined;
    if (depth === path.length - 1) {
      target[part] = typeof present === 'string' && !text.startsWith('"') ? text : valueOf(text);
      return;
    }
    const child = present ?? (/^\d+$/.test(path[depth + 1]!) ? [] : {});
    if (!isContainer(child))
      throw new InputError(
        `--set ${key}: ${path.slice(0, depth + 1).join('.')} is a single value, with no keys inside.`,
      );
    // Parts of a built-in scene may be one object in several places.
    target = target[part] = (Array.isArray(child) ? [...child] : { ...child }) as Container;
  });
}

function valueOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return /^[+-]?\.\d/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
  }
}

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

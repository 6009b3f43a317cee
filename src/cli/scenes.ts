import { Command } from 'commander';
import { SCENES } from '../scenes/index.ts';
import { jsonOption, print, printJson, table } from './terminal.ts';

export function scenesCommand(): Command {
  return new Command('scenes')
    .description('list the built-in scenes')
    .addOption(jsonOption())
    .action(({ json }: { readonly json?: boolean }) => {
      const scenes = SCENES.map(({ id, description, scenario }) => ({
        id,
        title: scenario.title,
        description,
      }));
      if (json) printJson(scenes);
      else print(table(scenes.map(({ id, description }) => [id, description])));
    });
}

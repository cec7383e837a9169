import { methods, SWITCHES, type MethodInfo } from '../node/index.js';

export function methodsText(): string {
  const switches = [...SWITCHES].map(([word, meaning]) => `  ${word.padEnd(10)}${meaning}\n`);
  return `${methods().map(methodText).join('\n')}\n--disable takes the name of a method or a group, or one of:\n${switches.join('')}`;
}

function methodText({ name, summary, groups, flags }: MethodInfo): string {
  const lines = Object.entries(flags).map(([flag, { help, range, choices, default: value }]) => {
    const values = range?.join('..') ?? choices?.join('|');
    return `  ${`-${flag} ${values ?? ''}`.padEnd(24)} ${help}${values ? ` (default: ${value})` : ''}\n`;
  });
  return `${name}: ${summary}${groups.length > 0 ? ` [${groups.join(', ')}]` : ''}\n${lines.join('')}`;
}

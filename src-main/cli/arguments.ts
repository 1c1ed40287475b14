import { InvalidArgumentError } from 'commander';

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Makes a command's result the exit status. */
export const exitingWith =
  <Operands extends unknown[]>(command: (...operands: Operands) => Promise<number>) =>
  async (...operands: Operands): Promise<void> => {
    process.exitCode = await command(...operands);
  };

/** For a command that draws: the others start sooner without its libraries. */
export const onDemand =
  <Operands extends unknown[]>(load: () => Promise<(...operands: Operands) => Promise<number>>) =>
  async (...operands: Operands): Promise<number> =>
    (await load())(...operands);

import { refuse } from '@/lib/faults';

/** `JSON.parse`, with a fault that names the line. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') refuse('emptyFile');
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, ' ');
    const before = text.slice(0, errorPosition(text, message)).split('\n');
    const values = {
      line: before.length,
      column: before[before.length - 1].length + 1,
      cause: message.replace(/ in JSON.*|, .* is not valid JSON$/, ''),
    };
    return refuse('brokenJson', { values });
  }
}

/** V8 gives no position for an unexpected token, so it is found as the shortest start of the text that has one. */
function errorPosition(text: string, message: string): number {
  const stated = /position (\d+)/.exec(message);
  if (stated) return Number(stated[1]);
  const breaks = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      return (error as Error).message.startsWith('Unexpected token');
    }
  };
  let sound = 0;
  for (let broken = text.length + 1; broken - sound > 1; ) {
    const middle = Math.floor((sound + broken) / 2);
    if (breaks(middle)) broken = middle;
    else sound = middle;
  }
  return sound;
}

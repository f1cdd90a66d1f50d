import { StartupError } from '../startup-error';

export function wholeSetting(name: string, fallback: number): number {
  const given = process.env[name];
  if (!given) return fallback;
  if (!/^\d+$/.test(given)) throw new StartupError(`${name} must be a whole number, not "${given}".`);
  return Number(given);
}

/** SKELP_URL without a path. */
export function publicOrigin(): string | undefined {
  const given = process.env.SKELP_URL;
  if (!given) return undefined;
  if (!/^https?:\/\//.test(given) || !URL.canParse(given))
    throw new StartupError(`SKELP_URL must be like https://skelp.mill.example, not "${given}".`);
  return new URL(given).origin;
}

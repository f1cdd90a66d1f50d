/**
 * One value for the whole process, made on first use. Next bundles its own copies of our modules,
 * so a module-level variable would give each copy its own connection pool.
 */
export function shared<T>(name: string, create: () => T): { get: () => T; take: () => T | undefined } {
  const store = globalThis as Record<symbol, T | undefined>;
  const key = Symbol.for(`skelp.${name}`);
  return {
    get: () => {
      store[key] ??= create();
      return store[key];
    },
    take: () => {
      const value = store[key];
      store[key] = undefined;
      return value;
    },
  };
}

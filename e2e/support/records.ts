// A 1000 × 2 mm coil of 15.7 t gives 997 m.
const STEEL = { grade: 'S235', thickness: 2 };
export const coil = (id: string, more = {}) => ({
  id,
  heat: `H-${id}`,
  width: 1000,
  weightKg: 15_700,
  ...STEEL,
  ...more,
});
export const order = (id: string, stripWidth: number, quantity: number, more = {}) => ({
  id,
  stripWidth,
  quantity,
  unit: 'm',
  ...STEEL,
  ...more,
});

/** Two material groups of unlike coils, on which no search proves its plan and so ends early. */
export function hardMill() {
  const grades = ['S235', 'S355'];
  return {
    orders: Array.from({ length: 14 }, (_, at) =>
      order(`O${at}`, 61.3 + 17 * at, 9000 + 731 * at, { grade: grades[at % 2] }),
    ),
    coils: Array.from({ length: 60 }, (_, at) =>
      coil(`K${at}`, { grade: grades[at % 2], width: [1000, 1250, 1500][at % 3], weightKg: 11_000 + 173 * at }),
    ),
  };
}

export type Millimetres = number;
export type Metres = number;
export type Kilograms = number;
/** Whole hundredths of a millimetre. Widths are added and compared in these, so that an exact fit is exact. */
export type Hundredths = number;

/** Steel at 7,850 kg/m³: kilograms per metre for each square millimetre of section. */
const KG_PER_METRE_PER_MM2 = 0.00785;

export function toHundredths(width: Millimetres): Hundredths {
  return Math.round(width * 100);
}

/** Lengths are held to the millimetre, so that sums of them can be compared. */
export function toMillimetre(length: Metres): Metres {
  return Math.round(length * 1000) / 1000;
}

export function downToMillimetre(length: Metres): Metres {
  return Math.floor(length * 1000 + 1e-4) / 1000;
}

export function stripKgPerMetre(width: Millimetres, thickness: Millimetres): number {
  return KG_PER_METRE_PER_MM2 * width * thickness;
}

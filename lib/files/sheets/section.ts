import { type Fault, shorten } from '@/lib/faults';
import { DIAMETER_SIGN, dimensionsOf, type Shape } from '@/lib/mill/geometry';
import { roundTo } from '@/lib/numbers';
import type { Cells } from './cell-reader';
import type { Column } from './headers';
import { splitFraction } from './numbers';
import { fold, Glossary, GRADE, METRES, MILLIMETRES, STRIP_WIDTH, THICKNESS } from './vocabulary';

const DIAMETER = 'diameter, od, outside diameter, диаметр, наружный диаметр, đường kính';

/** The columns that say what pipe it is. Orders and products share them. */
export const SECTION_COLUMNS = {
  shape: { names: 'shape, section, profile, форма, профиль, сечение, тип, hình dạng, loại ống, tiết diện, dạng' },
  size: { names: `size, dimensions, размер, размеры, типоразмер, kích thước, quy cách, ${DIAMETER}` },
  height: { names: 'height, высота, chiều cao' },
  thickness: THICKNESS,
  grade: GRADE,
  stripWidth: STRIP_WIDTH,
  pieceLength: {
    names:
      'piece length, pipe length, длина штуки, длина трубы, мерная длина, chiều dài cây, chiều dài ống, length, длина, chiều dài',
    units: METRES,
  },
};
export type SectionField = keyof typeof SECTION_COLUMNS;

const SHAPES = new Glossary({
  round: 'chs, circular, круг, круглая, круглый, tròn, ống tròn',
  square: 'shs, квадрат, квадратная, квадратный, vuông, hộp vuông, ống vuông',
  rectangular:
    'rhs, rect, rectangle, прямоугольник, прямоугольная, прямоугольный, chữ nhật, hộp chữ nhật, ống chữ nhật',
  other: 'другая, другое, прочее, khác',
  none: 'bare strip, strip, штрипс, лента, băng, băng thép',
  // These leave it to the size to say which.
  hollow: 'box, pipe, tube, труба, профильная, hộp, ống, ống hộp',
});
const SIZE_IN_NAME = /([øØ⌀Фφ] ?|(?<![\p{L}\d.,]))\d+([.,]\d+)?( ?[x×х*] ?\d+([.,]\d+)?){1,2}/iu;
const INCHES = /\s*("|″|''|in(ch|ches)?\b\.?)/gi;

/** Beside a column of heights, "Width" is the pipe's and not the strip's. */
export function adjustSection(columns: Column<string>[]): void {
  const has = (name: SectionField): boolean => columns.some(({ field }) => field === name);
  const width = columns.find(({ header }) => /^(width|ширина|chieurong)(mm|мм)?$/.test(fold(header)));
  if (width && has('height')) width.field = has('size') ? null : 'size';
}

/** Reads shapes and sizes as people write them, and remembers what it had to assume. */
export class SectionReader {
  private readonly unusualShapes = new Set<string>();
  private inches = 0;

  /** `name` is a description such as "Pipe 40x20x1.5", for a row with no size of its own. */
  read(cells: Cells<SectionField>, name?: string): Record<string, unknown> {
    const word = cells.text('shape');
    const named = word && SHAPES.find(word);
    const written =
      [cells.text('size'), cells.text('height')].filter(Boolean).join('x') || SIZE_IN_NAME.exec(name ?? '')?.[0];
    const fields = {
      thickness: cells.number('thickness', 3),
      grade: cells.text('grade'),
      stripWidth: cells.number('stripWidth', 2),
      pieceLength: cells.number('pieceLength'),
    };
    if (word && !named) {
      this.unusualShapes.add(word);
      // An oval or any other special section keeps its name as part of its size.
      return { ...fields, shape: 'other', size: `${word.toLowerCase()} ${written ?? ''}` };
    }
    if (named === 'none' || named === 'other' || !written)
      return { ...fields, shape: named === 'none' || named === 'hollow' ? undefined : named, size: written };

    const numbers = this.millimetresIn(written, cells.units('size')[1]);
    if (!numbers) return { ...fields, shape: named === 'hollow' ? undefined : named, size: written };
    const isDiameter =
      DIAMETER_SIGN.test(written) ||
      DIAMETER.split(',').some((header) => fold(cells.header('size') ?? '').startsWith(fold(header)));
    const shape = named && named !== 'hollow' ? named : shapeOf(numbers, fields.thickness, isDiameter);
    const hasWall =
      numbers.length === 3 ||
      (numbers.length === 2 && (shape === 'round' || (shape === 'square' && numbers[0] !== numbers[1])));
    const thickness = cells.text('thickness') === undefined && hasWall ? numbers.at(-1) : fields.thickness;
    // An inch and its millimetres are rounded apart, so the wall in a size gives way to the thickness it agrees with.
    const agrees = hasWall && Math.abs((thickness ?? 0) - numbers[numbers.length - 1]) < 0.006;
    return { ...fields, thickness, shape, size: (agrees ? numbers.slice(0, -1) : numbers).join('x') };
  }

  notices(): Fault[] {
    const names = shorten([...this.unusualShapes].join(', '));
    return [
      ...(names ? [{ code: 'otherShapes' as const, values: { names } }] : []),
      ...(this.inches > 0 ? [{ code: 'sizesInInches' as const, values: { count: this.inches } }] : []),
    ];
  }

  private millimetresIn(size: string, headerUnit = 'mm'): number[] | undefined {
    const bare = size.replace(INCHES, '');
    const unit = bare !== size ? 'in' : /mm|мм/i.test(size) ? 'mm' : headerUnit;
    if (unit === 'in') this.inches++;
    const decimal =
      unit === 'in' ? bare.replace(/(\d+[ -])?\d+\/\d+/g, (fraction) => String(splitFraction(fraction)?.value)) : bare;
    return dimensionsOf(decimal)?.map((number) => roundTo(number * (MILLIMETRES[unit] ?? 1), 3));
  }
}

/** Undefined for one bare number, which may be a diameter or a side. */
function shapeOf(numbers: number[], thickness: number | undefined, isDiameter: boolean): Shape | undefined {
  const [first, second] = numbers;
  if (numbers.length === 1) return isDiameter ? 'round' : undefined;
  const endsInWall = thickness === undefined ? second <= first / 5 : second === thickness;
  if (numbers.length === 2 && (endsInWall || (isDiameter && second < first / 4))) return 'round';
  return first === second ? 'square' : 'rectangular';
}

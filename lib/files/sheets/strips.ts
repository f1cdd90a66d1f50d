import { type Strip, stripSchema } from '@/lib/mill/strip';
import { stripKgPerMetre } from '@/lib/mill/units';
import type { TableSpec } from './table';
import { GRADE, HEAT, KILOGRAMS, METRES, STRIP_WIDTH, THICKNESS } from './vocabulary';

export const STRIP_COLUMNS = {
  strip: {
    names: 'strip id, strip no, strip number, strip, номер штрипса, no штрипса, штрипс, mã băng, số băng, id',
    required: true,
  },
  heat: HEAT,
  grade: { ...GRADE, required: true },
  thickness: { ...THICKNESS, required: true },
  width: { ...STRIP_WIDTH, required: true },
  metres: { names: 'length, metres, meters, длина, метраж, chiều dài', units: METRES },
  weightKg: { names: 'weight, mass, вес, масса, khối lượng, trọng lượng', units: KILOGRAMS },
  slitOn: { names: 'slit on, date slit, date, дата резки, дата, ngày xẻ, ngày' },
};

export const stripsTable = (): TableSpec<keyof typeof STRIP_COLUMNS, Strip> => ({
  columns: STRIP_COLUMNS,
  schema: stripSchema,
  read: (cells) => {
    const [thickness, width, kg] = [cells.number('thickness', 3), cells.number('width', 2), cells.number('weightKg')];
    return {
      id: cells.text('strip'),
      heat: cells.text('heat'),
      grade: cells.text('grade'),
      thickness,
      width,
      metres: cells.number('metres') ?? (kg && width && thickness && kg / stripKgPerMetre(width, thickness)),
      slitOn: cells.date('slitOn'),
    };
  },
});

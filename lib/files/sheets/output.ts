export const EXPORT_FORMATS = ['xlsx', 'csv'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export type OutputCell = string | number | null | { day: string };

export interface OutputSheet {
  name: string;
  header: string[];
  rows: OutputCell[][];
}

export type OutputColumn<Row> = [header: string, cell: (row: Row) => OutputCell];

export function sheetOf<Row>(name: string, rows: Row[], columns: OutputColumn<Row>[]): OutputSheet {
  return {
    name,
    header: columns.map(([header]) => header),
    rows: rows.map((row) => columns.map(([, cell]) => cell(row))),
  };
}

export function dayCell(day: string | null): OutputCell {
  return day === null ? null : { day };
}

import type { ReactNode } from 'react';

export type Options = [value: string, label: string][];
/** What is typed or picked to filter a column, or to edit a cell. */
export type Entry = 'text' | 'number' | 'day' | Options;

export interface GridColumn<Row> {
  /** The list's name for the column. */
  name: string;
  header: string;
  cell(row: Row): ReactNode;
  /** In pixels, before the grid shares out spare room. */
  width: number;
  numeric?: boolean;
  /** Absent for a column that the database cannot sort or filter. */
  entry?: Entry;
  /** It is sorted, but filtered from the toolbar or not at all. */
  sortOnly?: boolean;
  /** The field of the row that the cell edits, in place or for a whole selection. */
  edits?: keyof Row & string;
}

const LETTER_WIDTH = 7;
const CELL_PADDING = 16;

/** A header wraps between words only, so in some languages its longest word sets the width. */
export function widthOf({ header, width }: Pick<GridColumn<unknown>, 'header' | 'width'>): number {
  return Math.max(width, ...header.split(' ').map((word) => CELL_PADDING + LETTER_WIDTH * word.length));
}

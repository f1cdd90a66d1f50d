import { type Fault, refuse } from '@/lib/faults';
import type { LpProblem } from '@/lib/solvers/lp/problem';
import type { Chunks } from '../stream';
import { fixedFields, freeFields } from './fields';
import { fault, Model, type Refusal } from './model';
import { LONGEST_LINE, linesIn, readable } from './text';

export const MOST_MPS_BYTES = 2 ** 31;

const SECTIONS = ['NAME', 'OBJSENSE', 'OBJNAME', 'ROWS', 'COLUMNS', 'RHS', 'RANGES', 'BOUNDS', 'ENDATA'] as const;
const NOT_LINEAR = /^(QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|SOS|SETS|INDICATORS|GENCONS|PWLOBJ)$/;
/** The section that must come before. */
const NEEDS: Partial<Record<Section, Section>> = {
  COLUMNS: 'ROWS',
  RHS: 'COLUMNS',
  RANGES: 'COLUMNS',
  BOUNDS: 'COLUMNS',
};

type Section = (typeof SECTIONS)[number];

export interface MpsFile {
  name: string;
  problem: LpProblem;
  notices: Fault[];
}

/** Reads fixed or free MPS, gzipped or not, holding only a chunk of the text at a time. */
export async function readMps(chunks: Chunks, mostBytes = MOST_MPS_BYTES): Promise<MpsFile> {
  const reader = new Reader();
  let line = 0;
  // Not the fault's `row`, which would be shown as "Row 7" and mistaken for one of the problem's.
  const refuseLine = ({ code, values }: Fault): never => refuse(code, { values: { ...values, line } });
  // Reading goes on past ENDATA, to the checksum of a gzip file.
  for await (const lines of linesIn(chunks, mostBytes)) {
    for (const text of lines) {
      line++;
      const refusal = reader.take(text);
      if (refusal) refuseLine(refusal);
    }
  }
  if (!reader.section) refuse('emptyFile');
  if (reader.section !== 'ENDATA') refuseLine(fault('mpsCutOff'));
  return { name: reader.name, ...(reader.model.finish() ?? refuse('mpsNoColumns')) };
}

class Reader {
  readonly model = new Model();
  name = '';
  section?: Section;
  private readonly seen = new Set<Section>();
  /** Set once a line has made sense only by its columns, as when a name has a space. */
  private isFixed = false;

  take(line: string): Refusal {
    if (line.length > LONGEST_LINE) return fault('mpsLongLine', undefined, { limit: LONGEST_LINE });
    if (line[0] === '*' || this.section === 'ENDATA') return undefined;
    const words = freeFields(line);
    if (words.length === 0) return undefined;
    // The free format lets data begin in the first column, and a column be called RHS, so a heading stands alone.
    const isIndented = line.charCodeAt(0) <= 32;
    if (words.length === 1 || !this.seen.has('ROWS') || (!isIndented && words.length === 2)) {
      const heading = words[0].toUpperCase().replace(/^OBJSEN[CS]E?$/, 'OBJSENSE');
      const section = SECTIONS.find((known) => known === heading);
      if (section && (words.length === 1 || /^(NAME|OBJ)/.test(section))) return this.open(section, words.slice(1));
      if (NOT_LINEAR.test(heading)) return fault('mpsNotLinear', words[0]);
    }

    const fixed = this.isFixed ? fixedFields(line) : undefined;
    if (fixed?.length === 0) return undefined;
    const refusal = this.takeData(fixed ?? words);
    if (!refusal || words[0][0] === '*' || words[0][0] === '$') return undefined;
    if (words.length === 1 && !isIndented && this.section && this.section !== 'OBJSENSE')
      return fault('mpsUnknownSection', words[0]);
    const comment = words.findIndex((word) => word[0] === '$');
    if (comment > 0 && !this.takeData(words.slice(0, comment))) return undefined;
    const other = fixed ? words : fixedFields(line);
    if (!other?.length || this.takeData(other)) return refusal;
    this.isFixed = true;
    return undefined;
  }

  private open(section: Section, rest: string[]): Refusal {
    if (this.seen.has(section)) return fault('mpsSectionTwice', section);
    const needed = NEEDS[section];
    if (needed && !this.seen.has(needed)) return fault('mpsSectionOrder', section, { needed });
    if (section === 'OBJNAME' && this.seen.has('ROWS')) return fault('mpsSectionOrder', 'ROWS', { needed: section });
    if (section === 'COLUMNS' && !this.model.hasObjective) return fault('mpsUnknownRow', this.model.objectiveName);
    this.seen.add(section);
    this.section = section;
    if (section === 'NAME') this.name = readable(rest.join(' '));
    return section !== 'NAME' && rest.length > 0 ? this.takeData(rest) : undefined;
  }

  private takeData(fields: string[]): Refusal {
    const { model, section } = this;
    switch (section) {
      case 'COLUMNS':
        return model.addEntries(fields);
      case 'ROWS':
        return model.addRow(fields);
      case 'RHS':
      case 'RANGES':
        return model.addToRows(section, fields);
      case 'BOUNDS':
        return model.addBound(fields);
      case 'OBJNAME':
        model.objectiveName = fields.join(' ');
        return undefined;
      case 'OBJSENSE':
        if (!/^(MAX|MIN)(IMI[SZ]E)?$/i.test(fields.join(' '))) return fault('mpsSense', fields.join(' '));
        model.sense = /^MAX/i.test(fields[0]) ? 'max' : 'min';
        return undefined;
      default:
        return fault('mpsNoSection', fields.join(' '));
    }
  }
}

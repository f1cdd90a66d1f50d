import Papa from 'papaparse';
import { type Fault, refuse, shorten } from '@/lib/faults';
import { type CoverProblem, MOST_COLUMNS, MOST_COST, MOST_ROWS, problemOf } from '@/lib/solvers/set-cover/problem';
import { visibleText } from '../text';

const HEADERS = {
  set: /^(set|subset|name|set name|set id|id|column)s?$/,
  cost: /^(cost|price|weight)s?$/,
  members: /^(member|element|item|row|cover)s?$/,
};
type Field = keyof typeof HEADERS;

const DELIMITERS = [',', ';', '\t', '|'];
/** Room for a title above the header. */
const HEADER_SEARCH_ROWS = 30;
/** In place of a set's name, this marks members that must be covered whether or not any set holds them. */
const REQUIRED = '*';

interface Header {
  row: number;
  delimiter: string;
  cells: string[];
  places: Record<Field, number>;
}

interface Line {
  row: number;
  set: string;
  cost: string;
  members: string[];
}

/** Named sets, one on each line or spread over several, with their costs and members. */
export function readCoverCsv(given: string): { problem: CoverProblem; notices: Fault[] } {
  const text = given.replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
  const header = findHeader(text);
  const lines = readLines(text, header);
  const notices = noticesOn(header);
  const separator = memberSeparator(lines, header, notices);
  const costOf = costReader(lines, header);

  const members = new Map<string, number>();
  const sets = new Map<string, { cost: number; rows: number[]; row: number }>();
  for (const line of lines) {
    const names = line.members.flatMap((cell) => (separator ? cell.split(separator) : cell)).map((name) => name.trim());
    const rows = names.filter(Boolean).map((name) => members.get(name) ?? members.set(name, members.size).size - 1);
    if (line.set === REQUIRED) continue;
    if (line.set === '') refuse('missing', { row: line.row, field: header.cells[header.places.set] });
    const set = sets.get(line.set) ?? { cost: costOf(line), rows: [], row: line.row };
    if (line.cost !== '' && costOf(line) !== set.cost)
      refuse('coverCostsDiffer', { row: line.row, values: { name: shorten(line.set), other: set.row } });
    for (const row of rows) set.rows.push(row);
    sets.set(line.set, set);
  }
  const empty = [...sets].flatMap(([name, { rows }]) => (rows.length === 0 ? [name] : []));
  if (empty.length > 0) notices.push({ code: 'coverEmptySets', values: { names: shorten(empty.join(', ')) } });
  if (members.size === 0) refuse('coverNoMembers');
  if (members.size > MOST_ROWS) refuse('coverTooManyMembers', { values: { limit: MOST_ROWS } });
  const problem = {
    ...problemOf(members.size, [...sets.values()]),
    rowNames: [...members.keys()],
    columnNames: [...sets.keys()],
  };
  return { problem, notices };
}

/** "Cost (EUR)" and "set_name" are known too. */
function labelOf(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/[([].*/, '')
    .replace(/[\s_*:#-]+/g, ' ')
    .trim();
}

function findHeader(text: string): Header {
  for (const delimiter of DELIMITERS) {
    const { data } = Papa.parse<string[]>(text.slice(0, 100_000), {
      delimiter,
      newline: '\n',
      preview: HEADER_SEARCH_ROWS,
    });
    for (const [index, rawCells] of data.entries()) {
      const cells = rawCells.map(visibleText);
      const placesOf = (field: Field): number[] =>
        [...cells.keys()].filter((at) => HEADERS[field].test(labelOf(cells[at])));
      const [set, cost, members] = [placesOf('set'), placesOf('cost'), placesOf('members')];
      if (set.length === 0 || members.length === 0) continue;
      for (const [first, second] of [set, cost, members])
        if (second !== undefined)
          refuse('repeatedColumn', { row: index + 1, values: { first: cells[first], second: cells[second] } });
      return { row: index + 1, delimiter, cells, places: { set: set[0], cost: cost[0] ?? -1, members: members[0] } };
    }
  }
  return refuse('coverNoHeader');
}

function readLines(text: string, { row: headerRow, delimiter, cells: labels, places }: Header): Line[] {
  const width = labels.findLastIndex(Boolean) + 1;
  const membersRunOn = places.members === width - 1;
  const lines: Line[] = [];
  let row = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step: ({ data, errors }) => {
      if (++row <= headerRow) return;
      if (errors.length > 0) refuse('brokenQuotes', { row });
      // Members are often typed one under another in their cell.
      const cells = data.map((cell, at) =>
        visibleText(at === places.members ? cell.trim().replaceAll('\n', ';') : cell),
      );
      const isHeaderAgain = labels.every((label, at) => label === (cells[at] ?? ''));
      if (isHeaderAgain || !cells.some(Boolean)) return;
      if (!membersRunOn && cells.slice(width).some(Boolean)) refuse('tooManyCells', { row });
      const members = cells.slice(places.members, membersRunOn ? undefined : places.members + 1).filter(Boolean);
      if (lines.push({ row, set: cells[places.set] ?? '', cost: cells[places.cost] ?? '', members }) > MOST_COLUMNS)
        refuse('tooManyRows', { values: { limit: MOST_COLUMNS } });
    },
  });
  return lines.length > 0 ? lines : refuse('noRows');
}

function noticesOn({ cells, places }: Header): Fault[] {
  const unused = cells.filter((cell, at) => cell !== '' && !Object.values(places).includes(at));
  const notices: Fault[] = places.cost < 0 ? [{ code: 'coverNoCosts' }] : [];
  if (unused.length > 0) notices.push({ code: 'ignoredColumns', values: { names: shorten(unused.join(', ')) } });
  return notices;
}

/** One separator serves the whole file. Spaces part members only where nothing else does, since names may hold them. */
function memberSeparator(lines: Line[], { cells, places }: Header, notices: Fault[]): string | undefined {
  const occurs = (mark: string): boolean => lines.some(({ members }) => members.some((cell) => cell.includes(mark)));
  const oneToACell = !labelOf(cells[places.members]).endsWith('s') || lines.some(({ members }) => members.length > 1);
  const separator = (oneToACell ? [';', '|'] : [';', '|', ',', ' ']).find(occurs);
  if (separator === ' ') notices.push({ code: 'coverSplitAtSpaces' });
  return separator;
}

/** Takes decimal points and commas. A cost such as 1,250 is refused unless another cost settles what it means. */
function costReader(lines: Line[], { cells, places, delimiter }: Header): (line: Line) => number {
  if (places.cost < 0) return () => 1;
  const forms = {
    point: /^[+-]?(\d*|[1-9]\d{0,2}([,'’ ]\d{3})+)(\.\d*)?(e[+-]?\d+)?$/i,
    comma: /^[+-]?(\d*|[1-9]\d{0,2}([.'’ ]\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
  };
  const readings = (cost: string): [point: number, comma: number] => [
    forms.point.test(cost) ? Number(cost.replace(/[,'’ ]/g, '')) : NaN,
    forms.comma.test(cost) ? Number(cost.replace(/[.'’ ]/g, '').replace(',', '.')) : NaN,
  ];
  const proves = (mark: 0 | 1): boolean =>
    lines.some(
      ({ cost }) => /[.,]/.test(cost) && !Number.isNaN(readings(cost)[mark]) && Number.isNaN(readings(cost)[1 - mark]),
    );
  const [hasPoints, hasCommas] = [proves(0), proves(1)];
  return ({ row, cost }) => {
    const place = { row, field: cells[places.cost] };
    const given = shorten(cost);
    if (cost === '') refuse('missing', place);
    const [point, comma] = readings(cost);
    let value = Number.isNaN(point) ? comma : point;
    if (Number.isNaN(value)) refuse('notNumber', { ...place, values: { given } });
    if (value !== comma && !Number.isNaN(comma)) {
      // Where commas part the cells, a lone point is a decimal point.
      if (hasPoints === hasCommas && !(delimiter === ',' && cost.includes('.'))) {
        const [small, large] = [Math.min(point, comma), Math.max(point, comma)].map(String);
        refuse('ambiguousNumber', { ...place, values: { given, small, large } });
      }
      if (hasCommas && !hasPoints) value = comma;
    }
    if (value < 0) refuse('belowMinimum', { ...place, values: { given, limit: 0 } });
    return value <= MOST_COST ? value : refuse('aboveMaximum', { ...place, values: { given, limit: MOST_COST } });
  };
}

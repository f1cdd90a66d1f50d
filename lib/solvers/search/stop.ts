/** When a search ends, if it has not proven its answer by then. It always keeps its best. */
export interface StopRule {
  /** Milliseconds since the epoch. */
  deadline?: number;
  /** With this limit, one seed gives one result on any machine, unless the deadline or the signal comes first. */
  generations?: number;
  signal?: AbortSignal;
}

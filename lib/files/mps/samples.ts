/** Small problems to try the solver on, as MPS text. */
export const LP_SAMPLES = {
  /** Tonnes of three pipes for the most margin, within the hours of two lines and the coil in stock. The optimum is 78,000. */
  'product-mix': `NAME product-mix
OBJSENSE MAX
ROWS
 N margin
 L welding_hours
 L finishing_hours
 L coil_tonnes
COLUMNS
 round margin 90 welding_hours 0.2
 round finishing_hours 0.1 coil_tonnes 1
 square margin 120 welding_hours 0.25
 square finishing_hours 0.2 coil_tonnes 1
 galvanised margin 150 welding_hours 0.2
 galvanised finishing_hours 0.5 coil_tonnes 1
RHS
 limits welding_hours 160 finishing_hours 140
 limits coil_tonnes 700
BOUNDS
 LO orders galvanised 100
 UP orders square 400
ENDATA
`,
  /** Two mills supply three yards at the least cost of freight. The optimum is 4,450. */
  transport: `NAME transport
ROWS
 N freight
 L north_mill
 L south_mill
 G port
 G city
 G hills
COLUMNS
 north_to_port freight 8 north_mill 1
 north_to_port port 1
 north_to_city freight 6 north_mill 1
 north_to_city city 1
 north_to_hills freight 10 north_mill 1
 north_to_hills hills 1
 south_to_port freight 9 south_mill 1
 south_to_port port 1
 south_to_city freight 12 south_mill 1
 south_to_city city 1
 south_to_hills freight 13 south_mill 1
 south_to_hills hills 1
RHS
 tonnes north_mill 300 south_mill 350
 tonnes port 200 city 250
 tonnes hills 100
ENDATA
`,
  /** In standard form, with more rows than columns, so that the dual has a plane of solutions to project onto. The optimum is 8. */
  'many-solutions': `NAME many-solutions
ROWS
 N cost
 E first
 E second
 E third
 E fourth
COLUMNS
 a cost 2 first 1
 a second 1 fourth 2
 b cost 3 first 1
 b third 1 fourth -1
 c cost 7 second 1
 c third 2 fourth 1
RHS
 rhs first 3 second 1
 rhs third 2
ENDATA
`,
  /** The orders need more coil than there is. */
  infeasible: `NAME infeasible
ROWS
 N hours
 G round_order
 G square_order
 L coil_tonnes
COLUMNS
 round hours 0.2 round_order 1
 round coil_tonnes 1.04
 square hours 0.25 square_order 1
 square coil_tonnes 1.06
RHS
 tonnes round_order 300 square_order 200
 tonnes coil_tonnes 500
ENDATA
`,
  /** Coil can be bought, and pipe sold, without limit. */
  unbounded: `NAME unbounded
OBJSENSE MAX
ROWS
 N margin
 L coil_balance
COLUMNS
 pipe_sold margin 800 coil_balance 1.05
 coil_bought margin -650 coil_balance -1
RHS
 stock coil_balance 40
ENDATA
`,
};

export type LpSample = keyof typeof LP_SAMPLES;

export const ROLES = ['planner', 'manager', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** Who may do what. Actions, routes, pages and the navigation all ask this one map. */
const PERMISSIONS = {
  changeOwnPassword: ROLES,
  readOrders: ROLES,
  editOrders: ['planner', 'admin'],
  readCoils: ROLES,
  editCoils: ['planner', 'admin'],
  readPlans: ROLES,
  editPlans: ['planner', 'admin'],
  readTrace: ROLES,
  readAudit: ROLES,
  readReport: ROLES,
  adviseWidths: ROLES,
  download: ROLES,
  chooseMethod: ['admin'],
  manageDemo: ['planner', 'admin'],
  readRules: ROLES,
  editRules: ['admin'],
  manageUsers: ['admin'],
  research: ['admin'],
  watchSystem: ['admin'],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof PERMISSIONS;

/** The address that a request came from. The web server sets it, whatever the client sent. */
export const PEER_HEADER = 'x-skelp-peer';

export const PASSWORD_LENGTH = { least: 10, most: 128 };

export interface Actor {
  id: string;
  name: string;
  email: string;
  role: Role;
  /** The id of the API token that is acting. `id` is then that of the admin who made it. */
  token?: string;
}

export function can({ role }: Pick<Actor, 'role'>, permission: Permission): boolean {
  return (PERMISSIONS[permission] as readonly Role[]).includes(role);
}

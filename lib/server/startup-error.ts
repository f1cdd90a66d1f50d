/** Skelp cannot start, for a reason that whoever runs it can mend. Its message is fit to show. */
export class StartupError extends Error {}

/** The text of each file in machines/, by its name. The build writes the module, for browsers, which read no files. */
export const PROFILES: Record<string, string>;

// Every bound on input size, set well above real use. docs/limits.md lists them.

export const LIMITS = {
  programBytes: 256 * 2 ** 20,
  documentBytes: 4 * 2 ** 20,
  dataBytes: 64 * 2 ** 20,
  archiveBytes: 256 * 2 ** 20,
  lineLength: 4096,
  nesting: 32,
  yamlAliases: 100,
  loops: 100_000,
  repeatedBlocks: 2_000_000,
  cyclePasses: 10_000,
  plannedMoves: 500_000,
  profilePoints: 20_000,
  drawingEntities: 200_000,
  modelFaces: 3000,
  stepSeconds: 30,
  gridPoints: 16_000_000,
  sweepCells: 50_000_000,
} as const;

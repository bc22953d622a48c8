// The little-endian numbers of binary surface files.

export interface NumberType {
  bytes: number;
  /** What SDF writes for a missing point. Of the floats, that is too large for a height anyway. */
  missing?: number;
  read(view: DataView, at: number): number;
}

export const NUMBER_TYPES = {
  uint8: { bytes: 1, missing: 2 ** 8 - 1, read: (view, at) => view.getUint8(at) },
  uint16: { bytes: 2, missing: 2 ** 16 - 1, read: (view, at) => view.getUint16(at, true) },
  uint32: { bytes: 4, missing: 2 ** 32 - 1, read: (view, at) => view.getUint32(at, true) },
  int8: { bytes: 1, missing: -(2 ** 7), read: (view, at) => view.getInt8(at) },
  int16: { bytes: 2, missing: -(2 ** 15), read: (view, at) => view.getInt16(at, true) },
  int32: { bytes: 4, missing: -(2 ** 31), read: (view, at) => view.getInt32(at, true) },
  float32: { bytes: 4, read: (view, at) => view.getFloat32(at, true) },
  float64: { bytes: 8, read: (view, at) => view.getFloat64(at, true) },
} satisfies Record<string, NumberType>;

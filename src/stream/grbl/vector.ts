// Places of the three slides, in mm, with X as a radius.

export interface Vector {
  x: number;
  y: number;
  z: number;
}

export const SLIDES = ['x', 'y', 'z'] as const;
export const NOWHERE: Vector = { x: 0, y: 0, z: 0 };

export function vectorOf(valueOf: (slide: keyof Vector, index: number) => number): Vector {
  return { x: valueOf('x', 0), y: valueOf('y', 1), z: valueOf('z', 2) };
}

export function plus(a: Vector, b: Vector): Vector {
  return { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z };
}

export function minus(a: Vector, b: Vector): Vector {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function dot(a: Vector, b: Vector): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function lengthOf(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

export function inWords({ x, z }: Vector): string {
  return `X${Number(x.toFixed(3))} Z${Number(z.toFixed(3))} mm`;
}

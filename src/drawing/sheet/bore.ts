// Tells the bore of a section from the edges, threads and keyways of an outside view.
import { sum } from '../../core/numeric.ts';
import type { Span } from '../../geometry/path.ts';
import { areaOf, boxOfSpans, cellsOf, type Edge, JOIN, type Way, waysOf } from '../network.ts';
import { loopRound } from '../outline.ts';
import { isOnAxis } from '../sides.ts';

export function isAcross({ from, to, bend }: Span): boolean {
  return !bend && Math.abs(from.z - to.z) < JOIN;
}

/** The loop round the material. A bore is the cells on the axis that reach an end and never the outer contour. */
export function withoutBore(loop: Way[], figure: Edge[]): Way[] {
  const { z } = boxOfSpans(loop);
  const isEndFace = (way: Span): boolean =>
    isAcross(way) && [z.min, z.max].some((end) => Math.abs(way.from.z - end) < JOIN);
  const contour = loop.filter((way) => !isOnAxis(way) && !isEndFace(way));
  if (hasEdgeRightAcross(loop, figure)) return loop;
  const isContour = new Set(contour.map(({ edge }) => edge));
  const cells = cellsOf(figure).filter((cell) => areaOf(cell) > 0);
  const isWall = (cell: Way[]): boolean => cell.some(({ edge }) => isContour.has(edge));
  const solid = boxOfSpans(cells.filter(isWall).flat().filter(isOnAxis)).z;
  const isBeyondSolid = (way: Way): boolean =>
    isOnAxis(way) && (way.from.z < solid.min - JOIN || way.to.z > solid.max + JOIN);
  const hollow = new Set(cells.filter((cell) => !isWall(cell) && cell.some(isBeyondSolid)));
  if (hollow.size === 0) return loop;
  const walls = cells.filter((cell) => !hollow.has(cell));
  const material = loopRound([...new Set(walls.flat().map(({ edge }) => edge))]);
  // Walls that fall into pieces are no section of one part.
  return areaOf(material) > 0.999 * sum(walls.filter(isWall).map(areaOf)) ? material : loop;
}

/** An outside view draws each edge from the axis to the outline, and a section never does. */
function hasEdgeRightAcross(loop: Way[], figure: Edge[]): boolean {
  const isOutline = new Set(loop.map(({ edge }) => edge));
  const corners = new Set(loop.filter((way) => !isOnAxis(way)).map(({ from }) => from));
  const ways = waysOf(figure.filter((edge) => !isOutline.has(edge) && isAcross(edge)));
  return [...ways.keys()]
    .filter(({ x }) => x < JOIN)
    .some((foot) => {
      const upFrom = (node: Way['from']): Way | undefined => ways.get(node)?.find(({ to }) => to.x > node.x);
      for (let way = upFrom(foot); way; way = upFrom(way.to)) if (corners.has(way.to)) return true;
      return false;
    });
}

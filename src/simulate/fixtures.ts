// A tool against what holds the work: the jaws, the chuck and the tailstock.
import type { Body } from '../cutters/body.ts';
import type { Cutter } from '../cutters/cutter.ts';
import { dipOf } from '../cutters/inclined.ts';
import { type Box, boxOf, clipped, type Polygon, within } from '../geometry/polygon.ts';
import type { Holding } from '../setup/holding.ts';
import { bodyRegions, regionsOf, travelBox } from '../stock/regions.ts';
import { type Contact, isGuess, type ToolTravel } from './contact.ts';

/** A tool may come this near to the jaws, in mm: it is the rounding of a program. */
const TOUCH = 1e-4;

type Fixture = Body & { kind: 'chuck' | 'tailstock'; box: Box };

export class Fixtures {
  private readonly outside: Fixture[];
  /** For a boring bar or a drill, which may pass the jaws inside the work. */
  private readonly inside: Fixture[];
  private readonly reaches = new Map<Cutter, Box>();

  constructor({ chuck, center, grip }: Holding) {
    const fixtures = (chuckBodies: Body[]): Fixture[] =>
      [
        ...chuckBodies.map((body) => ({ ...body, kind: 'chuck' as const })),
        ...center.map((body) => ({ ...body, kind: 'tailstock' as const })),
      ].map((fixture) => ({ ...fixture, box: boxOf(fixture.outline) }));
    this.outside = fixtures(chuck);
    this.inside = fixtures(chuck.map((body) => ({ ...body, outline: clipped(body.outline, ({ x }) => x - grip) })));
  }

  /** The edge comes before a body, and a certain contact before a guessed one. */
  contactOn(cutter: Cutter, segment: ToolTravel): Contact | undefined {
    const [path, reach] = [travelBox(segment), this.reachOf(cutter)];
    const near = (cutter.inside ? this.inside : this.outside).filter(
      ({ box }) =>
        path.z.min + reach.z.min < box.z.max &&
        path.z.max + reach.z.max > box.z.min &&
        path.x.min + reach.x.min < box.x.max,
    );
    const contacts = near.flatMap((fixture) => contactsWith(fixture, cutter, segment));
    return contacts.find((contact) => !isGuess(contact)) ?? contacts.at(0);
  }

  /** Holds every part of the tool, about its programmed point. */
  private reachOf(cutter: Cutter): Box {
    let reach = this.reaches.get(cutter);
    if (!reach) {
      const edge =
        cutter.outline ??
        cutter
          .edges(1, 1)
          .flat()
          .map(({ along }) => ({ z: along, x: -dipOf(cutter) }));
      reach = boxOf([...edge, ...cutter.bodies.flatMap(({ outline }) => outline)]);
      this.reaches.set(cutter, reach);
    }
    return reach;
  }
}

function contactsWith(fixture: Fixture, cutter: Cutter, segment: ToolTravel): Contact[] {
  const { kind, name: obstacle, outline, box } = fixture;
  const { line, tool } = segment;
  const pieces: { name?: string; guessed?: boolean; region: Polygon }[] = [
    ...[...regionsOf(cutter, segment, box.x.max)].map((region) => ({ region })),
    ...bodyRegions(cutter, segment, box.x.max),
  ];
  return pieces.flatMap(({ name, guessed, region }) => {
    const at = within(region, outline, TOUCH).at(0);
    return at ? { kind, line, tool, obstacle, body: name, guessed: Boolean(guessed || fixture.guessed), at } : [];
  });
}

// How an entity is drawn, by its own values, its layer's and its block's.
import type { Pen } from '../cad.ts';
import type { DxfRecord } from './records.ts';

const CENTRE_TYPES = /cent(er|re)|dash_?dot|mitte|strichp|chain|iso(04|08|10)/i;
const DASHED_TYPES = /hidden|dash|verdeckt|strich|iso0[23]/i;
const CENTRE_LAYERS = /cent(er|re)|axis|achse|mittel|^cl$/i;
const HIDDEN_LAYERS = /hidden|verdeckt/i;
const FROZEN = 1;
const WEIGHT_BY_BLOCK = -2;

export class Pens {
  private readonly layers = new Map<string, DxfRecord>();
  private readonly patterns = new Map<string, number[]>();

  constructor(tables: DxfRecord[]) {
    for (const record of tables) {
      const name = record.text(2)?.toUpperCase() ?? '';
      if (record.type === 'LAYER') this.layers.set(name, record);
      if (record.type === 'LTYPE') this.patterns.set(name, record.numbers(49));
    }
  }

  /** `outer` is the pen of the INSERT that places the entity. */
  of(entity: DxfRecord, outer?: Pen): Pen {
    const own = entity.text(8) ?? '0';
    const name = own === '0' && outer ? outer.layer : own;
    const layer = this.layers.get(name.toUpperCase());
    const type = entity.text(6)?.toUpperCase() ?? 'BYLAYER';
    const weight = entity.number(370, -1);
    // A negative colour switches a layer off.
    const isHidden = layer !== undefined && ((layer.number(70, 0) & FROZEN) > 0 || layer.number(62, 7) < 0);
    return {
      layer: name,
      style: type === 'BYBLOCK' && outer ? outer.style : this.styleOf(type === 'BYLAYER' ? layer?.text(6) : type, name),
      weight: Math.max(
        0,
        weight >= 0 ? weight : weight === WEIGHT_BY_BLOCK ? (outer?.weight ?? 0) : (layer?.number(370, 0) ?? 0),
      ),
      shown: !isHidden && entity.number(60, 0) === 0 && outer?.shown !== false,
    };
  }

  private styleOf(type = '', layer: string): Pen['style'] {
    const dashes = new Set(this.patterns.get(type.toUpperCase())?.filter((length) => length >= 0));
    if (dashes.size > 1 || CENTRE_TYPES.test(type) || CENTRE_LAYERS.test(layer)) return 'centre';
    const hasGaps = this.patterns.get(type.toUpperCase())?.some((length) => length < 0);
    return hasGaps || DASHED_TYPES.test(type) || HIDDEN_LAYERS.test(layer) ? 'hidden' : 'solid';
  }
}

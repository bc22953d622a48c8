// A measured profile over the predicted one.
import type { JSX } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Diagnostic } from '../../../core/diagnostic.ts';
import { comparisonRows } from '../../../report/figures.ts';
import type { Answer, Core } from '../core.ts';
import { Findings } from '../findings.tsx';
import { Figure, FileButton, Say, Table } from '../parts.tsx';
import { diagnosticsOf } from '../server.ts';
import type { View } from '../worker/view.ts';

export interface MeasuredFile {
  file: string;
  bytes: Uint8Array;
}

export function MeasuredView({
  core,
  view,
  operation,
  measured,
  onFile,
}: {
  core: Core;
  view?: View;
  operation: number;
  measured?: MeasuredFile;
  onFile(file: File): void;
}): JSX.Element {
  const [found, setFound] = useState<Partial<Answer<'compare'>> & { diagnostics: Diagnostic[] }>({ diagnostics: [] });
  useEffect(() => {
    if (measured)
      void core
        .ask('compare', { ...measured, operation })
        .then(setFound, (thrown: unknown) => setFound({ diagnostics: diagnosticsOf(thrown) }));
  }, [measured, view, operation]);
  const say = useContext(Say);
  const [head, ...rows] = found.comparison ? comparisonRows(found.comparison, say) : [];
  return (
    <>
      <div class="bar">
        <FileButton label="Load a measured profile…" accept=".csv,.txt,.tx1,.tx2,.sdf,.x3p" onFile={onFile} />
        <span class="quiet">
          {measured?.file ??
            'CSV (position_mm, height_um), Surfcom text, SDF or X3P. You can also drop it on the page.'}
        </span>
      </div>
      <Findings diagnostics={found.diagnostics} />
      <div class="padded">
        {found.picture && <Figure {...found.picture} />}
        <Table title={`Correlation ${found.comparison?.correlation}`} head={head} rows={rows} />
      </div>
    </>
  );
}

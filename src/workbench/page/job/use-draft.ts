// Drafts a job from a drawing that was dropped on the page.
import { useState } from 'preact/hooks';
import { type Diagnostic, info } from '../../../core/diagnostic.ts';
import { slug } from '../../../core/text.ts';
import type { Core } from '../core.ts';
import { diagnosticsOf } from '../server.ts';
import type { OpenJob } from './use-job-file.ts';
import type { DraftInputs } from '../worker/worker.ts';

export interface Drafting {
  /** Of the last draft; absent until a drawing is dropped. */
  inputs?: DraftInputs;
  isBusy: boolean;
  draft(inputs: DraftInputs): void;
  close(): void;
}

export function jobNamedAfter(source: string): { name: string; file: string } {
  const name = source.replace(/\.[^.]*$/, '').slice(0, 200) || 'Part';
  return { name, file: `${slug(name) || 'part'}.yaml` };
}

export function useDraft(
  core: Core,
  open: (job: OpenJob) => boolean,
  notify: (notices: Diagnostic[]) => void,
): Drafting {
  const [inputs, setInputs] = useState<DraftInputs>();
  const [isBusy, setBusy] = useState(false);
  const draft = async (given: DraftInputs): Promise<void> => {
    setInputs(given);
    setBusy(true);
    notify([info('drafting', `Reading ${given.file}…`)]);
    try {
      const { name, file } = jobNamedAfter(given.file);
      const { text, result } = await core.ask('draft', { ...given, name });
      const isOpened = open({ file, text });
      notify(isOpened ? result.diagnostics.filter(({ code }) => code === 'drawing-read') : []);
    } catch (thrown) {
      notify(diagnosticsOf(thrown));
    }
    setBusy(false);
  };
  return { inputs, isBusy, draft: (given) => void draft(given), close: () => setInputs(undefined) };
}

// Opens what the user drops on the page or picks: a job, a drawing, a program or a measured profile.
import { useEffect, useState } from 'preact/hooks';
import { info, refuse } from '../../core/diagnostic.ts';
import { LIMITS } from '../../core/limits.ts';
import { decode, type Source } from '../../core/text.ts';
import { isDrawingName } from '../../formats/cad.ts';
import type { Bench } from './use-bench.ts';
import { shopOf } from './job/additions.ts';
import { type Drafting, jobNamedAfter, useDraft } from './job/use-draft.ts';
import type { MeasuredFile } from './results/measured-view.tsx';
import { diagnosticsOf } from './server.ts';

/** A `program` opens on its own; a `rival` takes the place of the open job's program. */
type Kind = 'job' | 'measured' | 'drawing' | 'program' | 'rival';

export interface Opening {
  drafting: Drafting;
  measured?: MeasuredFile;
  open(file: File, kind?: Kind): void;
}

function kindOf(file: string): Kind {
  if (/\.(ya?ml|json)$/i.test(file)) return 'job';
  if (/\.(csv|tx[12]|sdf|x3p)$/i.test(file)) return 'measured';
  return isDrawingName(file) ? 'drawing' : 'program';
}

async function openAlone({ job, sideCore }: Bench, program: Source & { file: string }): Promise<void> {
  const { name, file } = jobNamedAfter(program.file);
  job.notify([info('drafting', `Drafting a set-up for ${program.file}…`)]);
  const drafted = await sideCore.ask('setUp', { program, name }).then(
    (text) => ({ text, notices: [] }),
    (thrown: unknown) => {
      const causes = diagnosticsOf(thrown).map(({ message, remedy = '' }) => `${message} ${remedy}`);
      return { text: '', notices: [info('drafting', `No set-up could be drafted. ${causes.join(' ')}`)] };
    },
  );
  job.notify(job.open({ file, text: drafted.text, program }) ? drafted.notices : []);
}

export function useOpening(bench: Bench): Opening {
  const { job, data, sideCore } = bench;
  const drafting = useDraft(sideCore, job.open, job.notify);
  const [measured, setMeasured] = useState<MeasuredFile>();
  const read = async (given: File, kind: Kind): Promise<void> => {
    if (given.size > LIMITS.dataBytes)
      refuse(
        'too-large',
        `The workbench takes files of up to ${LIMITS.dataBytes >> 20} MiB.`,
        'Use the command line for this one.',
      );
    const [file, bytes] = [given.name, new Uint8Array(await given.arrayBuffer())];
    if (kind === 'measured') return setMeasured({ file, bytes });
    if (kind === 'drawing') return drafting.draft({ file, bytes, ...shopOf(data), typed: {} });
    const source = { ...decode(bytes, file), file };
    if (kind === 'rival') return job.edit(() => ({ program: source }));
    drafting.close();
    if (kind === 'job') job.open({ file, text: source.text });
    else await openAlone(bench, source);
  };
  const open = (file: File, kind = kindOf(file.name)): void =>
    void read(file, kind).catch((thrown: unknown) => job.notify(diagnosticsOf(thrown)));
  useEffect(() => {
    // Caught on the way down, before an editor pastes the file into its text.
    const onDrop = (event: DragEvent): void => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      event.stopPropagation();
      open(file);
    };
    window.ondragover = (event) => event.preventDefault();
    window.addEventListener('drop', onDrop, true);
    return () => window.removeEventListener('drop', onDrop, true);
  });
  return { drafting, measured, open };
}

import { CircleCheck, CircleMinus, CircleX, LoaderCircle, Upload } from 'lucide-react';
import { useRef, useState } from 'react';
import { Link } from 'react-router';
import { Button } from '@/components/button';
import { Dialog } from '@/components/dialog';
import { route } from '@/lib/api';
import { asSentence, formatCount } from '@/lib/format';
import { refresh } from '@/lib/queries';
import { type Imported, importFile } from './api';

const OUTCOMES = {
  created: { icon: CircleCheck, label: 'Created' },
  updated: { icon: CircleCheck, label: 'Updated' },
  unchanged: { icon: CircleMinus, label: 'Unchanged' },
  skipped: { icon: CircleMinus, label: 'Skipped' },
  failed: { icon: CircleX, label: 'Failed' },
};

/** Imports files one after another, including those added meanwhile. */
export function useImport() {
  const [shown, setShown] = useState(false);
  const [results, setResults] = useState<Imported[]>([]);
  const [waiting, setWaiting] = useState<File[]>([]);
  const queue = useRef(Promise.resolve());

  function add(files: File[]) {
    setShown(true);
    setWaiting((earlier) => [...earlier, ...files]);
    queue.current = queue.current.then(async () => {
      for (const file of files) {
        const outcomes = await importFile(file);
        setResults((earlier) => [...earlier, ...outcomes]);
        setWaiting((earlier) => earlier.slice(1));
      }
      await Promise.all([refresh('skills'), refresh('skill')]);
    });
  }

  function close() {
    setShown(false);
    setResults([]);
  }

  return { shown, results, waiting, add, close, show: () => setShown(true) };
}

function notes({ outcome, skill, message, files, warnings }: Imported): string[] {
  return [
    message && asSentence(message),
    outcome === 'updated' &&
      `A skill with this name existed, so this is its version ${skill?.version ?? ''}.`,
    skill?.header_origin === 'model' && 'The workspace’s model wrote its header.',
    skill?.header_origin === 'derived' && 'Its header was taken from the text. Check it.',
    files.length > 0 && `It has ${formatCount(files.length, 'other file')}.`,
    ...warnings,
  ].filter((note) => typeof note === 'string');
}

function Result({ result, onOpen }: { result: Imported; onOpen?: () => void }) {
  const { icon: Icon, label } = OUTCOMES[result.outcome];
  const { skill, file } = result;
  return (
    <li data-outcome={result.outcome}>
      <Icon />
      <div className="grow">
        {skill && onOpen ? (
          <Link className="link" to={route`/skills/${skill.id}`} onClick={onOpen}>
            {skill.name}
          </Link>
        ) : (
          <strong>{skill?.name ?? file}</strong>
        )}{' '}
        {skill && <small>{file}</small>}
        {notes(result).map((note, position) => (
          <p key={position} className="muted">
            {note}
          </p>
        ))}
      </div>
      <span className="badge">{label}</span>
    </li>
  );
}

export function ImportDialog({
  importing: { results, waiting, add, close },
  hovering,
}: {
  importing: ReturnType<typeof useImport>;
  hovering: boolean;
}) {
  const picker = useRef<HTMLInputElement>(null);
  // It stays open while it works, so that no file's outcome goes unseen.
  const onClose = waiting.length === 0 ? close : undefined;
  const tally = Object.keys(OUTCOMES)
    .map((outcome) => ({ outcome, count: results.filter((result) => result.outcome === outcome).length }))
    .filter(({ count }) => count > 0)
    .map(({ outcome, count }) => `${count} ${outcome}`);
  const footer = (
    <>
      <small className="grow row" role="status">
        {waiting.length > 0 ? `${formatCount(waiting.length, 'file')} to go` : tally.join(', ')}
      </small>
      <Button variant={results.length > 0 ? 'primary' : undefined} busy={!onClose} onClick={close}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog
      title="Import skills"
      description="Markdown files, or zips of them and of SKILL.md folders. A name that exists gets a new version."
      footer={footer}
      onClose={onClose}
    >
      <div className="skill-drop" data-hovering={hovering}>
        <Button icon={Upload} onClick={() => picker.current?.click()}>
          Choose files
        </Button>
        <small>or drop them here, up to 5 MB each</small>
        <input
          ref={picker}
          type="file"
          hidden
          multiple
          accept=".md,.markdown,.txt,.zip,.skill"
          onChange={({ target }) => {
            add([...(target.files ?? [])]);
            target.value = '';
          }}
        />
      </div>
      {results.length + waiting.length > 0 && (
        <ul className="skill-results" aria-label="Imported files">
          {results.map((result, position) => (
            <Result key={position} result={result} onOpen={onClose} />
          ))}
          {waiting[0] && (
            <li>
              <LoaderCircle className="spin" />
              <strong className="grow">{waiting[0].name}</strong>
            </li>
          )}
        </ul>
      )}
    </Dialog>
  );
}

import { lazy, Suspense } from 'react';
import { Loading } from '@/components/loaded';
import type { EditorProps } from './code-mirror';

const CodeMirror = lazy(() => import('./code-mirror'));

/** It fills its parent, and its code is fetched when first shown. */
export function CodeEditor(props: EditorProps) {
  return (
    <div className="code-editor">
      <Suspense fallback={<Loading />}>
        <CodeMirror {...props} />
      </Suspense>
    </div>
  );
}

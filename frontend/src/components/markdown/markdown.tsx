import './markdown.css';
import { lazy, memo, Suspense } from 'react';

const Rendered = lazy(() => import('./rendered'));

/** Text that nobody vouches for, such as a model's. It shows as written until the parser has been fetched. */
export const Markdown = memo(function Markdown({ text }: { text: string }) {
  return (
    <div className="prose markdown">
      <Suspense fallback={<p>{text}</p>}>
        <Rendered text={text} />
      </Suspense>
    </div>
  );
});

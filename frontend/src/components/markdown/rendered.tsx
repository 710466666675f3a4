import ReactMarkdown, { type Components, type Options } from 'react-markdown';
import remarkGfm from 'remark-gfm';

// "~$5 to ~$7" is no strikethrough.
const PLUGINS: Options['remarkPlugins'] = [[remarkGfm, { singleTilde: false }]];

const COMPONENTS: Components = {
  // The library empties an address that could run a script.
  a: ({ href, children }) =>
    href && !href.startsWith('#') ? (
      <a href={href} title={href} target="_blank" rel="noreferrer">
        {children}
      </a>
    ) : (
      children
    ),
  // Fetching an image would tell its host whatever the model put in the address.
  img: ({ alt }) => <span className="muted">[{alt ? `Image: ${alt}` : 'Image'}]</span>,
  input: ({ checked }) => <input type="checkbox" aria-label="Done" checked={checked} disabled />,
  table: ({ children }) => <table tabIndex={0}>{children}</table>,
};

/** HTML in the text stays text. */
export default function Rendered({ text }: { text: string }) {
  return (
    <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS}>
      {text}
    </ReactMarkdown>
  );
}

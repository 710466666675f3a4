/** A block as the compiler sees it. Graphs list them in page order. */
export interface GraphBlock {
  name: string;
  type: string;
  parent: string | null;
  branch: 'blocks' | 'else' | null;
  depends_on: string[];
}

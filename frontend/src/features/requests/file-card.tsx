import { memo } from 'react';
import { DownloadLink } from '@/components/button';
import { Chart } from '@/components/chart/chart';
import { ResultTable } from '@/components/result-table';
import { fileUrl } from '@/lib/conversations';
import { formatCount } from '@/lib/format';
import type { MadeFile } from './api';

/** A table or chart never changes, so it is not drawn again each time its conversation is fetched. */
export const FileCard = memo(
  function FileCard({ conversation, file }: { conversation: string; file: MadeFile }) {
    const { ref, title, table, chart } = file;
    const formats = table ? { csv: 'CSV', xlsx: 'Excel', json: 'JSON' } : { png: 'PNG', json: 'JSON' };
    return (
      <div className="panel file-card" role="group" aria-label={title}>
        {table && <ResultTable columns={table.columns} rows={table.rows} />}
        {chart && <Chart spec={chart} />}
        <div className="file-bar">
          <small className="grow">
            {table && table.rows.length < table.row_count && `First ${table.rows.length} of `}
            {table && formatCount(table.row_count, 'row')}
          </small>
          {Object.entries<string | undefined>(formats).map(([format, label = format]) => (
            <DownloadLink key={format} href={fileUrl(conversation, `${ref}.${format}`)} label={label} />
          ))}
        </div>
      </div>
    );
  },
  (was, is) => was.conversation === is.conversation && was.file.ref === is.file.ref,
);

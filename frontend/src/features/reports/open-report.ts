import { useState } from 'react';
import { useOutletContext } from 'react-router';
import { type Draft, useDraft } from '@/lib/draft';
import { useSettled } from '@/lib/timing';
import { type Analysis, type Report, saveReport, useAnalysis } from './api';

/** What a report's tabs share, so that unsaved text outlives a change of tab. */
interface OpenReport {
  report: Report;
  editable: boolean;
  draft: Draft;
  /** Of the text in the editor, a moment behind the typing. */
  analysis: Analysis;
  /** Why the text could not be checked. */
  analysisError: Error | null;
}

export function useOpenedReport(report: Report): OpenReport {
  const draft = useDraft(report, (edit) => saveReport(report.id, edit));
  const settled = useSettled(draft.text, 300);
  const edited = draft.dirty && settled !== report.source;
  const checked = useAnalysis(settled, edited);
  const latest = (edited && checked.data) || report;

  // Half-typed YAML has no graph. The last one stays, so that the picture does not blink.
  const [graph, setGraph] = useState(latest.graph);
  if (latest.graph !== graph && (latest.graph.length > 0 || latest.problems.length === 0))
    setGraph(latest.graph);

  return {
    report,
    editable: report.access === 'edit',
    draft,
    analysis: {
      graph,
      parameters: latest.parameters,
      problems: draft.problems?.length ? draft.problems : latest.problems,
    },
    analysisError: edited ? checked.error : null,
  };
}

export function useOpenReport(): OpenReport {
  return useOutletContext();
}

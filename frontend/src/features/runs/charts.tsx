import { Chart, type ChartSpec } from '@/components/chart/chart';
import { Loaded } from '@/components/loaded';
import { resultUrl, type Step, useRun, useWholeOutput } from './api';

/** A chart with too many points to come with its run. */
export function LargeChart({ run, step }: { run: string; step: string }) {
  const output = useWholeOutput<{ chart: ChartSpec }>(run, step);
  return <Loaded query={output}>{({ chart }) => <Chart spec={chart} />}</Loaded>;
}

/** The pictures under a mail's text. In a loop, each comes from the mail's own entry or from outside. */
export function MailCharts({ run, mail, names }: { run: string; mail: Step; names: string[] }) {
  const steps = useRun(run).data?.blocks ?? [];
  const inReach = ({ iteration }: Step) =>
    (iteration ?? []).every((entry, depth) => entry === mail.iteration?.[depth]);
  return (
    <div className="mail-charts">
      {names.map((name, index) => {
        const chart = steps.find((step) => step.name === name && inReach(step));
        const spec = chart?.output?.chart as Partial<ChartSpec> | undefined;
        return (
          chart && <img key={index} src={resultUrl(run, chart.step, 'png')} alt={spec?.description ?? name} />
        );
      })}
    </div>
  );
}

import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { HandoverProgress } from '../../routes/handover.ts';
import { get } from '../api.ts';
import { today } from '../format.ts';
import { Card, FileLink } from '../ui/parts.tsx';
import { PeriodFields } from '../ui/period.tsx';
import { t } from '../words/index.ts';
import type { ContractProps } from './contract-props.ts';

const ASK_EVERY = 500;

export function Handover({ contract }: ContractProps): VNode {
  const [period, setPeriod] = useState({ from: contract.start ?? `${today().slice(0, 4)}-01-01`, until: today() });
  const [progress, setProgress] = useState<HandoverProgress>();
  const base = `/contracts/${contract.id}`;

  useEffect(() => {
    if (progress?.state !== 'running' && progress?.state !== 'none') return;
    const lost = (): void => setProgress({ ...progress, state: 'failed' });
    const timer = setTimeout(
      () => get<HandoverProgress>(`${base}/handover/progress`).then(setProgress, lost),
      ASK_EVERY,
    );
    return () => clearTimeout(timer);
  }, [progress]);

  return (
    <Card title={t('handover')}>
      <p class="soft">{t('handover.intro')}</p>
      <div class="row spread">
        <PeriodFields period={period} change={setPeriod} />
        {period.from <= period.until && (
          <FileLink
            path={`${base}/handover.zip`}
            query={period}
            label="ZIP"
            started={() => setProgress({ state: 'none', files: 0, total: 0 })}
          />
        )}
      </div>
      {progress && progress.state !== 'none' && (
        <div class="row" role="status">
          <progress value={progress.files} max={progress.total} aria-label={t('handover')} />
          {t(`handover.${progress.state}`, progress)}
        </div>
      )}
    </Card>
  );
}

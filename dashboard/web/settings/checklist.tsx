import type { VNode } from 'preact';
import type { Step } from '../../settings/checklist.ts';
import type { Wire } from '../../wire.ts';
import { Icon } from '../ui/icon.tsx';
import { Callout, Card } from '../ui/parts.tsx';
import { t } from '../words/index.ts';
import { entriesIn, idsIn, textIn } from './kit/draft.ts';
import type { Settings } from './kit/requests.ts';

function pageFor({ step, about }: Wire<Step>, { settings }: Settings): string {
  const vessels = idsIn(settings.vessels);
  const hasContracts = idsIn(settings.contracts).length > 0;
  if (step === 'vessel') return vessels.length > 0 ? 'vessels' : 'vessels/new';
  if (step === 'sensor') return about ? `sensor/${about}` : vessels.length > 0 ? 'connections' : 'vessels/new';
  if (step === 'contract') return !hasContracts ? 'contracts/new' : about ? `vessels/${about}` : 'contracts';
  return step;
}

function Steps({ steps, view }: { steps: Wire<Step>[]; view: Settings }): VNode {
  const next = steps.find(({ state }) => state !== 'done');
  return (
    <ol class="list checklist">
      {steps.map((step, index) => (
        <li key={step.step} class="linked" data-state={step.state}>
          <span class="step-mark" role="img" aria-label={t(`set.state.${step.state}`)}>
            {step.state === 'missing' ? index + 1 : <Icon name={step.state === 'done' ? 'check' : 'clock'} />}
          </span>
          <div class="grow">
            <a class="cover" href={`#/settings/${pageFor(step, view)}`}>
              {t(`set.step.${step.step}`)}
            </a>
            <div class="soft small">{step.text}</div>
          </div>
          {step === next ? (
            <span class="button primary" aria-hidden="true">
              {t(index === 0 ? 'set.begin' : 'set.goOn')}
            </span>
          ) : (
            <Icon name="right" />
          )}
        </li>
      ))}
    </ol>
  );
}

export function Checklist({ steps, view }: { steps: Wire<Step>[]; view: Settings }): VNode {
  const done = steps.filter(({ state }) => state === 'done').length;
  const progress = t('set.progress', { done, all: steps.length });
  // Orders go out without an outside monitor, so it is asked for after the rest.
  const left = steps.filter(({ state }) => state !== 'done');
  if (left.some(({ step }) => step !== 'heartbeat'))
    return (
      <Card title={t('set.firstSteps')} actions={<span class="soft">{progress}</span>}>
        <progress value={done} max={steps.length} aria-label={progress} />
        <Steps steps={steps} view={view} />
      </Card>
    );
  const ordered = entriesIn(view.settings.vessels).find(({ contract }) => contract);
  return (
    <Card>
      <Callout tone="good">
        <strong>{t('set.allSet')}</strong> {ordered && t('set.allSetNext')}
      </Callout>
      {ordered && (
        <div class="row large">
          <a class="button primary" href={`#/settings/order/${textIn(ordered.id)}`}>
            {t('set.previewOrder')}
          </a>
          <a class="button" href="#/vessels">
            {t('set.seeVessels')}
          </a>
        </div>
      )}
      {left.map(({ step, text }) => (
        <Callout key={step} tone="warn">
          {text} <a href={`#/settings/${step}`}>{t(`set.step.${step}`)}</a>
        </Callout>
      ))}
      <details class="more">
        <summary>
          {t('set.firstSteps')}: {progress}
        </summary>
        <Steps steps={steps} view={view} />
      </details>
    </Card>
  );
}
